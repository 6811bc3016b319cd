export { patternMatcher } from './pattern-matcher.js';
