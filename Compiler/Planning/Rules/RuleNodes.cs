using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules;

// What the Simplifier puts in place of groups, references to them and long lists. A variable is -1 until it is set.

/// <summary>A part that matches as its body does, and sets variables on the way.</summary>
internal abstract record RecordingNode(PatternNode Body) : PatternNode(Body.CanBeEmpty);

/// <summary>A group that the replacement uses. Its start is in <paramref name="Variable"/>, and its end in the next one.</summary>
internal sealed record NoteNode(PatternNode Body, int Variable) : RecordingNode(Body);

/// <summary>A group that a back-reference uses. The variable gets the rank of its text among all that it can capture.</summary>
internal sealed record RankNode(PatternNode Body, int Variable, Words Values) : RecordingNode(Body);

/// <summary>A group that a conditional asks about. The variable becomes 0.</summary>
internal sealed record FlagNode(PatternNode Body, int Variable) : RecordingNode(Body);

/// <summary>A back-reference: the word whose rank is in the variable.</summary>
internal sealed record RecallNode(int Variable, Words Values) : PatternNode(true);

internal sealed record IfSetNode(int Variable, PatternNode Then, PatternNode Otherwise)
    : PatternNode(Then.CanBeEmpty || Otherwise.CanBeEmpty);

/// <summary>A choice among many literals, none of them empty.</summary>
internal sealed record WordsNode(Words Words) : PatternNode(false);

/// <summary>The end of a rule, where it has matched.</summary>
internal sealed record RuleEndNode(int Rule) : PatternNode(true);

/// <summary>Literals in order of preference. Each set is one character in all the cases that match, so two are equal or disjoint.</summary>
internal sealed class Words(IReadOnlyList<IReadOnlyList<CodePointSet>> rows)
{
    public IReadOnlyList<IReadOnlyList<CodePointSet>> Rows => rows;

    public int MinLength { get; } = rows.Select(row => row.Count).DefaultIfEmpty(0).Min();

    public int MaxLength { get; } = rows.Select(row => row.Count).DefaultIfEmpty(0).Max();
}

/// <param name="Name">For the generated code.</param>
/// <param name="Values">How many values it can be set to, if the rest of a match depends on it; else 0.</param>
internal sealed record RuleVariable(string Name, int Values);
