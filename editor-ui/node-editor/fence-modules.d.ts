declare module '*/tokens.css' {
  const text: string;
  export default text;
}
