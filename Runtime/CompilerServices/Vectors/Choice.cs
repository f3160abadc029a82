namespace TransducerGen.CompilerServices;

/// <summary>As a type argument, makes the JIT compile a method once with an option and once without.</summary>
internal readonly struct Yes;

/// <inheritdoc cref="Yes"/>
internal readonly struct No;
