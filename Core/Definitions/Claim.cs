using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>A requirement about the results of a whole definition, which takes a proof.</summary>
/// <param name="Pattern">For a claim about the output: one rule, with no replacement.</param>
/// <param name="Other">For <c>equals</c> and <c>inverse</c>: the function's name and definition.</param>
/// <param name="Text">As it is written after <c>require</c>.</param>
public sealed record Claim(
    ClaimKind Kind, string Text, TextRange Origin, RuleSet? Pattern = null, (string Name, Definition Definition)? Other = null);
