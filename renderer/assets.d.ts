// What build/renderer.ts can import besides code. A picture is imported as its address.
declare module '*.css';
declare module '@fontsource-variable/*';
declare module '*.svg' {
  const address: string;
  export default address;
}
// For eslint, which cannot read a component's type. vue-tsc takes the real one.
declare module '*.vue' {
  const component: import('vue').DefineComponent;
  export default component;
}
