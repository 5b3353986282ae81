// The entry without Node's path rules: URIs always use slashes.
declare module 'picomatch/posix' {
  export { default } from 'picomatch';
}
