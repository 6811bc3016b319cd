import { quote, type Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { hasType, isDeletedTopic, isLostMembership, isTransient } from '../client/failures.js';
import type { CommittedOffset } from '../client/topic-partition.js';
import { bestEffort, repeat } from '../client/waiting.js';
import { offsetCommit } from '../kafkajs/corrections/epochs.js';
import type { Exchange } from '../kafkajs/internals.js';
import { heartbeat, joinGroup, leaveGroup, syncGroup, type Membership } from '../kafkajs/requests.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import * as protocol from './group-protocol.js';

const SLOW_JOIN_MS = 5000;

/**
 * Membership of a consumer group. Heartbeats run on a timer, so a slow sink does not cost the member its place, unless it
 * keeps the reader waiting for longer than `max.poll.interval.ms`.
 */
export class GroupMember {
  /** The group is rebalancing, or has put this member out. */
  mustRejoin = false;
  membership: Membership;
  /** Since when the reader's caller has been busy with a batch. Undefined while it waits for the next. */
  busySince: number | undefined;
  /** Settles when a member that was stuck has left. Undefined before that, and once it has joined again. */
  droppingOut: Promise<void> | undefined;
  private stopHeartbeats = (): void => {};
  private hasLeft = false;

  constructor(
    private readonly cluster: Cluster,
    groupId: string,
    private readonly timeouts: ReaderSettings['group'],
    private readonly logger: Logger,
  ) {
    this.membership = { groupId, generationId: -1, memberId: '' };
  }

  async join(interests: readonly protocol.TopicInterest[]): Promise<protocol.Assignment> {
    this.stopHeartbeats();
    const group = `the group ${quote(this.membership.groupId)}`;
    const notice = `waiting for the other members of ${group}. One that was killed counts until its session times out.`;
    const timer = setTimeout(() => this.logger.info(notice), SLOW_JOIN_MS);
    try {
      const assignment = await this.cluster.retries.run(`join ${group}`, () => this.joinUntilSynced(interests));
      this.mustRejoin = false;
      this.droppingOut = undefined;
      if (!this.hasLeft) this.stopHeartbeats = repeat(this.timeouts.heartbeatIntervalMs, () => this.beat());
      return assignment;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Resolves to false if a partition is no longer this member's, or no longer exists. */
  async commit(offsets: readonly CommittedOffset[]): Promise<boolean> {
    const { membership } = this;
    const request = offsetCommit(membership, offsets);
    try {
      const action = `commit offsets for the group ${quote(membership.groupId)}`;
      await this.cluster.retries.run(action, () => this.ask(request), isDeletedTopic);
      return true;
    } catch (error) {
      if (!isLostMembership(error) && !isDeletedTopic(error)) throw error;
      this.mustRejoin = true;
      return false;
    }
  }

  /** Hands the partitions over at once, rather than after the session timeout. */
  async leave(): Promise<void> {
    this.stopHeartbeats();
    const { groupId, memberId } = this.membership;
    this.hasLeft = true;
    if (memberId === '') return;
    this.cluster.hangUp('group');
    await bestEffort(this.ask(leaveGroup({ groupId, memberId })));
  }

  private async joinUntilSynced(interests: readonly protocol.TopicInterest[]): Promise<protocol.Assignment> {
    for (;;) {
      if (this.hasLeft) throw new Error('the reader is closed');
      try {
        return await this.joinOnce(interests);
      } catch (error) {
        if (hasType(error, 'MEMBER_ID_REQUIRED')) this.rename((error as { memberId: string }).memberId);
        else if (hasType(error, 'UNKNOWN_MEMBER_ID')) this.rename('');
        else if (!isLostMembership(error)) throw error;
      }
    }
  }

  private async joinOnce(interests: readonly protocol.TopicInterest[]): Promise<protocol.Assignment> {
    const { groupId } = this.membership;
    const { generationId, memberId, members } = await this.ask(
      joinGroup({
        ...this.membership,
        sessionTimeout: this.timeouts.sessionTimeoutMs,
        rebalanceTimeout: this.timeouts.rebalanceTimeoutMs,
        protocolType: 'consumer',
        groupProtocols: [{ name: protocol.PROTOCOL_NAME, metadata: protocol.encodeSubscription(interests) }],
      }),
    );
    this.membership = { groupId, generationId, memberId };
    const subscriptions = members.map(
      (member) => [member.memberId, protocol.decodeSubscription(member.memberMetadata)] as const,
    );
    const groupAssignment = [...protocol.assign(new Map(subscriptions))].map(([id, assignment]) => ({
      memberId: id,
      memberAssignment: protocol.encodeAssignment(assignment),
    }));
    const { memberAssignment } = await this.ask(syncGroup({ ...this.membership, groupAssignment }));
    return protocol.decodeAssignment(memberAssignment);
  }

  private async beat(): Promise<void> {
    const { busySince = Infinity } = this;
    if (performance.now() - busySince > this.timeouts.rebalanceTimeoutMs) return (this.droppingOut = this.dropOut());
    const { membership } = this;
    try {
      await this.ask(heartbeat({ ...membership, groupGenerationId: membership.generationId }));
    } catch (error) {
      // Joining again also brings any lasting failure to light.
      if (!isTransient(error) && membership === this.membership) this.mustRejoin = true;
    }
  }

  /** Lets others read the partitions of a member that is alive but stuck. */
  private async dropOut(): Promise<void> {
    const { groupId, memberId } = this.membership;
    this.stopHeartbeats();
    this.mustRejoin = true;
    this.rename('');
    this.logger.warn(
      `a batch has taken over ${this.timeouts.rebalanceTimeoutMs} ms, so this process leaves the group ${quote(groupId)} until it is done. ` +
        "If that is no fault, raise 'properties.max.poll.interval.ms' or lower 'properties.max.poll.records'.",
    );
    await bestEffort(this.ask(leaveGroup({ groupId, memberId })));
  }

  private rename(memberId: string): void {
    this.membership = { ...this.membership, memberId };
  }

  private ask<Result>(exchange: Exchange<Result>): Promise<Result> {
    return this.cluster.askCoordinator('group', this.membership.groupId, exchange);
  }
}
