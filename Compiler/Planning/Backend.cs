namespace TransducerGen.Compiler.Planning;

/// <summary>The runtime's <c>SstBackend</c>, which the generator cannot reference. The values are the same.</summary>
public enum Backend
{
    Auto = 0,
    TwoWay = 1,
    Copyless = 2,
}
