package dev.lodestar.machine;

/** What a compound value is: data, a function, or a suspended call. Its hash is the same in every run. */
sealed interface Head permits Tag, Code, Site {}
