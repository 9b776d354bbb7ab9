// The package offers its source in place of declarations, and that does not compile with our settings.
export { default } from '@kninnug/constrainautor';
