using System.Globalization;

namespace TransducerGen.TestSupport;

/// <summary>
/// Turns a quick seeded test into a long run, or another one, through the environment variables FUZZ_ITERATIONS and FUZZ_SEED.
/// </summary>
public static class FuzzSettings
{
    public static int Seed(int usual) => Setting("FUZZ_SEED") ?? usual;

    public static int Iterations(int usual) => Setting("FUZZ_ITERATIONS") ?? usual;

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? int.Parse(value, CultureInfo.InvariantCulture) : null;
}
