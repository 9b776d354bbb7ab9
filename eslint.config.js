import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import typescript from 'typescript-eslint';

const ANY_ALLOWED = Object.fromEntries(
  ['argument', 'assignment', 'call', 'member-access', 'return'].map((use) => [
    `@typescript-eslint/no-unsafe-${use}`,
    'off',
  ]),
);

export default defineConfig(
  globalIgnores(['dist', 'release', 'coverage', '**/generated']),
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    files: ['**/*.vue'],
    // The plug-in's larger sets are mostly about layout, which is prettier's.
    extends: [vue.configs['flat/essential']],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: {
      // Users' text stays text.
      'vue/no-v-html': 'error',
      'vue/block-lang': ['error', { script: { lang: 'ts' } }],
      'vue/no-template-shadow': 'error',
      'vue/require-explicit-emits': 'error',
      // This rule does not see what the template uses.
      'no-useless-assignment': 'off',
    },
  },
  {
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname, extraFileExtensions: ['.vue'] },
    },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 250],
      'no-eval': 'error',
      // The type checker knows the globals.
      'no-undef': 'off',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true, ignoreUsingDeclarations: true },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['{core,build,electron,renderer}/**/*.{ts,vue}'],
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  // Tests need no type annotations, so their helpers' arguments are `any`.
  { files: ['test/**'], rules: ANY_ALLOWED },
  // Only vue-tsc knows the type of one component inside another.
  { files: ['**/*.vue'], rules: ANY_ALLOWED },
  // AssemblyScript has TypeScript's syntax but its own types, which its compiler checks.
  { files: ['**/assembly/**', '*.js', '**/*.mjs'], extends: [typescript.configs.disableTypeChecked] },
  // It has no `import type`, and its `==` does not coerce.
  { files: ['**/assembly/**'], rules: { eqeqeq: 'off', '@typescript-eslint/consistent-type-imports': 'off' } },
);
