namespace TransducerGen.Analyzers.Tests.Harness;

/// <summary>Small definitions, each on one line and fit for any kind of string literal.</summary>
internal static class Definitions
{
    public const string Misspelt = "state Main { any -> Mian; end -> accept }";

    public const string Periodic = "state Even { any -> Odd; end -> accept }; state Odd { any -> Even }";

    /// <summary>Copies the input and adds a mark, which tells a test which definition ran.</summary>
    public static string Appending(char mark) => $"state Main {{ any {{ emit it }}; end {{ emit '{mark}' }} -> accept }}";

    public static string Attribute(char mark) => $"[Sst(\"{Appending(mark)}\")]";
}
