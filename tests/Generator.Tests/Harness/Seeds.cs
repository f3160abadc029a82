namespace TransducerGen.Generator.Tests.Harness;

internal static class Seeds
{
    /// <summary>The same numbers on every run, unless FUZZ_SEED asks for others.</summary>
    public static Random For(int test) => new(test + (1000 * FuzzSettings.Seed(usual: 0)));
}
