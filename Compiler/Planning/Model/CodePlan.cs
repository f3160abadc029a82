using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>How a <see cref="RunPlan"/> becomes control flow.</summary>
/// <param name="Blocks">One for each node.</param>
/// <param name="PartStarts">The first node of each method. The JIT stops optimizing a method that is too large.</param>
/// <param name="CountsSteps">Whether a run must watch for an endless loop.</param>
/// <param name="Search">Takes the place of one node's loop.</param>
/// <param name="Untouched">A start of only these characters is its own result and leaves the state as it was; or null.</param>
/// <param name="Marked">What the loops pass whose stops are found ahead in batches, one for each row of the runtime's marks.</param>
internal sealed record CodePlan(
    EquatableArray<StateBlock> Blocks,
    EquatableArray<int> PartStarts,
    bool CountsSteps,
    SearchPlan? Search,
    CodePointSet? Untouched,
    EquatableArray<CodePointSet> Marked)
{
    public bool UsesWindow(int node) => Blocks[node].Loop is ScanLoop { SuitsWindow: true } loop && !Marked.Contains(loop.Passed);
}

/// <summary>The branches of a node. Each list covers its part of Unicode and ends with the branch that needs no test.</summary>
/// <param name="Ascii">Here a character is one code unit in both encodings, so these need no decoding.</param>
/// <param name="IsEnteredFromRight">Whether the head can arrive on the last unit of a character.</param>
/// <param name="Fallback">Serves the branches that leave a character to another node.</param>
internal sealed record StateBlock(
    EquatableArray<Branch> Ascii, EquatableArray<Branch> Others, LoopPlan? Loop, Fallback? Fallback, bool IsEnteredFromRight);

/// <param name="Step">Null only where the exit is all that happens.</param>
internal sealed record Branch(CodePointSet Guard, Step? Step, Exit Exit = Exit.Target);

internal enum Exit
{
    /// <summary>To the target of the step.</summary>
    Target,

    /// <summary>To the node's loop: at once if there is no step, and else if the run looks long.</summary>
    Loop,

    Fallback,
    Reject,
}

/// <summary>Writes what a node holds, and hands the character under the head to a node that then does the same as this one would.</summary>
/// <param name="Step">It stays in place.</param>
/// <param name="Taken">The characters for which that is right.</param>
internal sealed record Fallback(Step Step, CodePointSet Taken, bool TakesEnd);

/// <summary>Takes a whole run of characters that lead back to the same node.</summary>
/// <param name="Passed">The characters that it may take.</param>
internal abstract record LoopPlan(CodePointSet Passed)
{
    /// <summary>Whether runs are expected to be short, so that the loop is worth starting only after a look ahead.</summary>
    public virtual bool IsNarrow => false;

    /// <summary>Whether it takes code units for characters, and so must leave those of several units to the branches.</summary>
    public virtual bool NeedsSingleUnits => false;

    public virtual Move Move => Move.Right;
}

/// <summary>
/// Every character of the run takes the same step, which writes nothing, the character or a literal, and may add to counts.
/// </summary>
internal sealed record ScanLoop(CodePointSet Passed, Step Step) : LoopPlan(Passed)
{
    public bool Copies => Step.Output is [SlicePiece];

    /// <summary>Whether its runs are mostly short but frequent, and all of one may be found before any of it is written.</summary>
    public bool SuitsMarks => !IsNarrow && !NeedsSingleUnits && Passed != CodePointSet.All;

    /// <summary>Whether the stops are ASCII but not U+0000, and differ in their low nibbles, so that one shuffle finds them.</summary>
    public bool HasFewStops =>
        Passed.Complement() is { IsEmpty: false, Min: > 0, Max: < 128 } stops
            && stops.CodePoints.Select(stop => stop & 15).Distinct().Count() == stops.Count;

    /// <summary>Whether the runtime's Window can measure its runs.</summary>
    public bool SuitsWindow => SuitsMarks && HasFewStops && Move == Move.Right;

    /// <summary>Whether it first tries the window that the scan before it loaded.</summary>
    public bool ReusesWindow { get; init; }

    /// <summary>Whether a run is so likely to follow that the loop may as well start before the character is looked at.</summary>
    public bool StartsBlind => SuitsMarks && CharacterFrequency.Of(Passed) > 0.5;

    public override Move Move => Step.Move;

    public override bool IsNarrow => CharacterFrequency.Of(Passed) < 0.3;

    public override bool NeedsSingleUnits => !Step.Counts.IsEmpty || Step.Output is [TextPiece] || (Copies && Step.Move == Move.Left);
}

/// <summary>Characters are copied, except for ASCII ones that have a short ASCII text in their place.</summary>
internal sealed record TableLoop(CodePointSet Passed, EquatableArray<(char Character, string Text)> Replacements) : LoopPlan(Passed)
{
    public const int MaxTextLength = 7;

    public CodePointSet Replaced => CodePointSet.FromCodePoints(Replacements.Select(replacement => (int)replacement.Character));

    public bool KeepsLength => Replacements.All(replacement => replacement.Text.Length == 1);
}

/// <summary>Passes over the text that a node, with its detours, leaves as it is.</summary>
/// <param name="Landmarks">Each is one character or two in a row, at which something changes.</param>
/// <param name="StartsTheRun">Whether an input without a landmark is its own result.</param>
internal sealed record SearchPlan(int Node, EquatableArray<EquatableArray<CodePointSet>> Landmarks, bool StartsTheRun);
