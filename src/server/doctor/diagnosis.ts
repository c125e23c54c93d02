export interface Diagnosis {
  level: 'ok' | 'warning' | 'problem';
  text: string;
  remedy?: string;
}

export const ok = (text: string): Diagnosis => ({ level: 'ok', text });
export const warning = (text: string, remedy?: string): Diagnosis => ({
  level: 'warning',
  text,
  remedy,
});
export const problem = (text: string, remedy?: string): Diagnosis => ({
  level: 'problem',
  text,
  remedy,
});
