using TransducerGen.Core.Machines;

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
    public static readonly string[] Options = ["ignorecase", "multiline", "singleline"];

    // These and the claims are keywords only where no name can stand, so a definition may use them as names.
    public static readonly string[] Readings = ["codeunits", "codepoints"];
    public static readonly string[] Parts = ["then", "table", "function", "otherwise"];

    private static readonly HashSet<string> All =
        [.. TopLevel, .. Requirements, .. Atoms, .. Moves, .. Verdicts, .. Functions, .. Options, "periodic", "emit", "it", "with"];

    public static bool Contains(string word) => All.Contains(word);

    public static CharacterFunction FunctionOf(Token head) => head.Kind != TokenKind.Keyword ? CharacterFunction.Identity : head.Text switch
    {
        "upper" => CharacterFunction.Upper,
        "lower" => CharacterFunction.Lower,
        "percent" => CharacterFunction.Percent,
        "hex" => CharacterFunction.Hex,
        "dec" => CharacterFunction.Dec,
        _ => CharacterFunction.Identity,
    };
}
