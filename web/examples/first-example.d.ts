/** The example that a first visit opens, built with the site so that it runs before the compiler has loaded. */
declare module 'virtual:first-example' {
  const first: {
    id: string;
    project: import('../../core/project/project').Project;
    image: import('../../core/image/image').Image;
  };
  export default first;
}
