export { booleanFromWord } from './boolean-words.js';
