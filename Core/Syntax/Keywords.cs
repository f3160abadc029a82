namespace TransducerGen.Core.Syntax;

/// <summary>The reserved words, grouped by where they may stand.</summary>
internal static class Keywords
{
    public static readonly string[] Kinds = ["sst", "twoway", "rewrite"];
    public static readonly string[] TopLevel = ["state", "registers", "let", "require", "allow", "test", "replace", .. Kinds];
    public static readonly string[] Requirements = ["copyless", "bounded", "aperiodic", "total"];
    public static readonly string[] Claims = ["output", "equals", "idempotent", "inverse"];
    public static readonly string[] Atoms = ["any", "begin", "end"];
    public static readonly string[] Moves = ["left", "stay", "right"];
    public static readonly string[] Verdicts = ["accept", "reject"];
    public static readonly string[] CaseFunctions = ["upper", "lower"];
    public static readonly string[] Functions = [.. CaseFunctions, "percent", "hex", "dec"];
    public static readonly string[] Options = ["ignorecase", "multiline", "singleline", "codeunits", "codepoints"];

    // These are keywords only where no name can stand, so a definition may use them as names.
    private static readonly string[] Contextual = ["codeunits", "codepoints"];

    private static readonly HashSet<string> All =
        [.. TopLevel, .. Requirements, .. Atoms, .. Moves, .. Verdicts, .. Functions, .. Options, "periodic", "emit", "it", "with"];

    public static bool Contains(string word) => All.Contains(word) && Array.IndexOf(Contextual, word) < 0;
}
