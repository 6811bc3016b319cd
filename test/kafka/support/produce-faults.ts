// Handlers for the proxy that concern writing. They know version 7 of Produce.
import { Decoder, Encoder } from '../../../packages/connector-kafka/src/kafkajs/internals.ts';
import { FIELD } from '../../../packages/connector-kafka/src/wire/layout.ts';

const TOPIC_AUTHORIZATION_FAILED = 29;

/** The batches of a Produce request. Each one's `bytes` are a view into the request. */
export function batchesOf({ body }) {
  const decoder = new Decoder(body);
  decoder.readString(); // The transactional id.
  decoder.forward(2 + 4); // The acks and the timeout.
  const topics = decoder.readArray(() => {
    const topic = decoder.readString();
    return decoder.readArray(() => {
      const [partition, bytes] = [decoder.readInt32(), decoder.readBytes()];
      const id = bytes.readBigInt64BE(FIELD.producerId);
      const epoch = bytes.readInt16BE(FIELD.producerEpoch);
      const [sequence, count] = [bytes.readInt32BE(FIELD.baseSequence), bytes.readInt32BE(FIELD.count)];
      return { topic, partition, id, epoch, sequence, count, bytes };
    });
  });
  return topics.flat();
}

/** Answers for each batch with the error code that `codeFor` gives, and lets the broker have only those without one. */
export function refusing(codeFor) {
  return async (request, forward) => {
    const batches = batchesOf(request).map((batch) => ({ ...batch, code: codeFor(batch) }));
    if (!batches.some(({ code }) => code)) return forward();
    const head = request.body.subarray(0, 2 + Math.max(request.body.readInt16BE(), 0) + 2 + 4);
    const answers = [];
    for (const { topic, partition, bytes, code } of batches) {
      const place = () => new Encoder().writeString(topic).writeInt32(1).writeInt32(partition);
      if (code) answers.push(place().writeInt16(code).writeInt64(-1).writeInt64(-1).writeInt64(0).buffer);
      else
        answers.push(
          (await forward(Buffer.concat([head, int32(1), place().writeBytes(bytes).buffer]))).subarray(4, -4),
        );
    }
    return Buffer.concat([int32(answers.length), ...answers, int32(0)]);
  };
}

/** Answers DescribeConfigs as a broker does for a user who may only write. */
export async function hidingSettings(_request, forward) {
  const answer = await forward();
  answer.writeInt16BE(TOPIC_AUTHORIZATION_FAILED, 8);
  return answer;
}

function int32(value) {
  return new Encoder().writeInt32(value).buffer;
}
