using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Syntax;

/// <summary>The parts of a definition or a function that could be parsed, each list in the order of the text.</summary>
/// <param name="doubtfulNames">Shared by a whole file.</param>
internal sealed class DefinitionSyntax(HashSet<string> doubtfulNames)
{
    public List<StageSyntax> Stages { get; } = [];

    public List<LetSyntax> Lets { get; } = [];

    public List<PatternSyntax> Patterns { get; } = [];

    public List<TableSyntax> Tables { get; } = [];

    public List<FunctionSyntax> Functions { get; } = [];

    /// <summary>Each <c>require total</c>.</summary>
    public List<Requirement> Requirements { get; } = [];

    public List<ClaimSyntax> Claims { get; } = [];

    public List<TestCase> Tests { get; } = [];

    /// <summary>Names in broken declarations. They may have been declared there, so they are never reported as unknown.</summary>
    public HashSet<string> DoubtfulNames => doubtfulNames;
}

/// <param name="start">Its <c>then</c>, or the name of the function that it begins; the default for the first stage of a file.</param>
internal sealed class StageSyntax(TextRange start)
{
    public TextRange Start => start;

    /// <summary>Null until a keyword, a state or a rule has decided it.</summary>
    public DefinitionKind? Kind { get; set; }

    /// <summary>For <c>then Name</c>.</summary>
    public Token? Function { get; set; }

    public bool AllowsPeriodic { get; set; }

    public List<Token> Registers { get; } = [];

    public List<Requirement> Requirements { get; } = [];

    public List<StateSyntax> States { get; } = [];

    public List<RewriteRule> Replacements { get; } = [];

    /// <summary>The message of <c>otherwise reject</c>.</summary>
    public string? Otherwise { get; set; }
}

internal sealed record LetSyntax(Token Name, List<Token> Guard);

internal sealed record PatternSyntax(Token Name, LocatedText Pattern);

/// <param name="File">The string after <c>from</c>; null if the entries are written in place.</param>
internal sealed record TableSyntax(Token Name, List<(Token Key, string Value)> Entries, Token? File);

/// <param name="Body">Null exactly when it has a file.</param>
internal sealed record FunctionSyntax(Token Name, DefinitionSyntax? Body, Token? File);

internal sealed record StateSyntax(Token Name, List<RuleSyntax> Rules);

/// <param name="Guard">Its atoms.</param>
/// <param name="IsWhole">False if a syntax error may have hidden its move or its target.</param>
internal sealed record RuleSyntax(
    List<Token> Guard, List<StatementSyntax> Statements, Token? Move, Token? Target, TextRange Range, bool IsWhole)
{
    /// <summary>The string after <c>reject</c>.</summary>
    public string? Message { get; init; }

    public bool Accepts => Target?.Is("accept") == true;
}

internal abstract record StatementSyntax;

internal sealed record EmitSyntax(List<ItemSyntax> Value) : StatementSyntax;

internal sealed record AppendSyntax(Token Register, List<ItemSyntax> Value) : StatementSyntax;

/// <param name="Values">One for each register.</param>
internal sealed record AssignSyntax(List<Token> Registers, List<List<ItemSyntax>> Values) : StatementSyntax;

/// <param name="Head">A literal, a register, <c>it</c> or the name of a function.</param>
/// <param name="Digits">The second argument of <c>hex</c> or <c>dec</c>.</param>
/// <param name="Arguments">For a call, unless it is a built-in function of <c>it</c> alone.</param>
internal sealed record ItemSyntax(Token Head, TextRange Range, int Digits = 1, List<ItemSyntax>? Arguments = null)
{
    /// <summary>This item and those inside it that are no calls.</summary>
    public IEnumerable<ItemSyntax> Leaves => Arguments?.SelectMany(argument => argument.Leaves) ?? [this];
}
