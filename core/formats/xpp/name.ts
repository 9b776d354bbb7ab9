export const isOdeName = (path: string): boolean => /\.ode$/i.test(path);
