using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Syntax;

/// <summary>The parts of a definition that could be parsed, each list in the order of the text.</summary>
internal sealed class DefinitionSyntax
{
    public DefinitionKind Kind { get; set; }

    public bool AllowsPeriodic { get; set; }

    public List<Token> Registers { get; } = [];

    public List<LetSyntax> Lets { get; } = [];

    public List<Requirement> Requirements { get; } = [];

    public List<ClaimSyntax> Claims { get; } = [];

    public List<TestCase> Tests { get; } = [];

    public List<StateSyntax> States { get; } = [];

    public List<RewriteRule> Replacements { get; } = [];

    /// <summary>Names in broken declarations. They may have been declared there, so they are never reported as unknown.</summary>
    public HashSet<string> DoubtfulNames { get; } = [];
}

internal sealed record LetSyntax(Token Name, List<Token> Guard);

internal sealed record StateSyntax(Token Name, List<RuleSyntax> Rules);

/// <param name="Guard">Its atoms.</param>
/// <param name="IsWhole">False if a syntax error may have hidden its move or its target.</param>
internal sealed record RuleSyntax(List<Token> Guard, List<StatementSyntax> Statements, Token? Move, Token? Target, TextRange Range, bool IsWhole)
{
    public bool Accepts => Target?.Is("accept") == true;
}

internal abstract record StatementSyntax;

internal sealed record EmitSyntax(List<ItemSyntax> Value) : StatementSyntax;

internal sealed record AppendSyntax(Token Register, List<ItemSyntax> Value) : StatementSyntax;

/// <param name="Values">One for each register.</param>
internal sealed record AssignSyntax(List<Token> Registers, List<List<ItemSyntax>> Values) : StatementSyntax;

/// <param name="Head">A literal, a register, <c>it</c> or the name of a function.</param>
/// <param name="Digits">The second argument of <c>hex</c> or <c>dec</c>.</param>
internal sealed record ItemSyntax(Token Head, TextRange Range, int Digits = 1);
