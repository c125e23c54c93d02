import type { Pull } from '../github/pulls.js';

export interface Order {
  pull: Pull;
  ids: string[];
  request: string;
}
