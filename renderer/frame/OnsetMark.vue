<!-- A pitchfork: the stable branches solid, the unstable one dashed. -->
<template>
  <svg viewBox="0 0 24 24" fill="none" stroke-width="2.2" stroke-linecap="round" aria-hidden="true">
    <path d="M14 12h9" stroke="var(--unstable)" stroke-dasharray="2 4" />
    <path d="M2 12h7M22 4C14 5 9 8 9 12s5 7 13 8" stroke="var(--stable)" />
  </svg>
</template>
