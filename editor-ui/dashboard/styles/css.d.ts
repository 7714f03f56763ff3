/** esbuild gathers style sheets into `app.css`, but gives the text of one imported `with { type: 'text' }`. */
declare module '*.css' {
  const text: string;
  export default text;
}
