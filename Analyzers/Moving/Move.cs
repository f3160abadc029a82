using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Analyzers.Moving;

/// <summary>Calls that can become one transducer.</summary>
/// <param name="Steps">In the order in which they run. At least one is a call of <c>Regex.Replace</c>.</param>
/// <param name="Replaced">The expression that becomes the call of <c>Transform</c>. The first step's input is in it.</param>
public sealed record Move(IReadOnlyList<ChainStep> Steps, ExpressionSyntax Replaced)
{
    /// <summary>If there are several, they become one. <see cref="Replaced"/> is the value of the first.</summary>
    public IReadOnlyList<StatementSyntax> Statements { get; init; } = [];

    /// <summary>What stands before the value in that one statement, such as <c>return </c>; null to keep what the first has.</summary>
    public string? Head { get; init; }

    public ChainStep FirstRegex => Steps.First(step => step.IsRegex);

    public bool NeedsConsent => Steps[0].NeedsConsent;
}

/// <summary>One call from string to string, as a rewrite rule that reads code units.</summary>
public sealed record ChainStep(InvocationExpressionSyntax Call, ExpressionSyntax Input, ReplaceSource Source)
{
    public bool IsRegex { get; init; }

    /// <summary><c>lower</c> or <c>upper</c>, to go round the replacement.</summary>
    public string? Function { get; init; }

    /// <summary>Whether the culture can change its result.</summary>
    public bool FollowsCulture { get; init; }

    /// <summary>Whether it follows the culture, and the project has not agreed to give that up.</summary>
    public bool NeedsConsent { get; init; }

    public MovedLambda? Evaluator { get; init; }

    /// <summary>The fields, locals and members that its arguments come from, nearest first.</summary>
    public IReadOnlyList<ISymbol> Origins { get; init; } = [];

    public RewriteRule Rule
    {
        get
        {
            var replacement = new Template(LocatedText.At(Source.Replacement, 0), CharacterFunction.Identity);
            return new(LocatedText.At(Source.Pattern, 0), Source.Options, [replacement], default, Reading.CodeUnits)
            {
                HasEvaluator = Source.HasEvaluator,
            };
        }
    }
}

/// <param name="Uses">Every use of its parameter.</param>
public sealed record MovedLambda(AnonymousFunctionExpressionSyntax Syntax, ParameterSyntax Parameter, IReadOnlyList<MatchUse> Uses);

/// <summary>
/// An expression on a <c>Match</c>, and the same on a <c>TransducerMatch</c>: two texts round the group's name or number, if any.
/// </summary>
public sealed record MatchUse(ExpressionSyntax Syntax, string Before, ExpressionSyntax? Group, string After);
