using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Generator.Planning;

/// <summary>How a <see cref="RunPlan"/> becomes control flow.</summary>
/// <param name="Blocks">One for each node.</param>
/// <param name="PartStarts">The first node of each method. The JIT stops optimizing a method that is too large.</param>
/// <param name="CountsSteps">Whether a run must watch for an endless loop.</param>
/// <param name="Search">Replaces the loops of the idle nodes of rewrite rules.</param>
/// <param name="Untouched">A text of only these characters is its own result; null if that is too rare to test for.</param>
internal sealed record CodePlan(EquatableArray<StateBlock> Blocks, EquatableArray<int> PartStarts, bool CountsSteps, SearchPlan? Search, CodePointSet? Untouched);

/// <summary>The branches of a node. Each list covers its part of Unicode and ends with the branch that needs no test.</summary>
/// <param name="Ascii">Here a character is one code unit in both encodings, so these need no decoding.</param>
/// <param name="IsEnteredFromRight">Whether the head can arrive on the last unit of a character.</param>
internal sealed record StateBlock(EquatableArray<Branch> Ascii, EquatableArray<Branch> Others, LoopPlan? Loop, bool IsEnteredFromRight);

/// <param name="Step">Null rejects, unless the branch leaves the character to the loop.</param>
/// <param name="EntersLoop">Whether the node's loop runs next: after the step, or in its place if there is none.</param>
internal sealed record Branch(CodePointSet Guard, Step? Step, bool EntersLoop = false);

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

/// <summary>Every character of the run takes the same step, which writes nothing, the character or a literal, and may add to counts.</summary>
internal sealed record ScanLoop(CodePointSet Passed, Step Step) : LoopPlan(Passed)
{
    public bool Copies => Step.Output is [SlicePiece];

    public override Move Move => Step.Move;

    public override bool IsNarrow => CharacterFrequency.Of(Passed) < 0.3;

    public override bool NeedsSingleUnits => !Step.Counts.IsEmpty || Step.Output is [TextPiece] || (Copies && Step.Move == Move.Left);
}

/// <summary>Characters are copied, except for ASCII ones that have a short ASCII text in their place.</summary>
internal sealed record TableLoop(CodePointSet Passed, EquatableArray<(char Character, string Text)> Replacements) : LoopPlan(Passed)
{
    public const int MaxTextLength = 7;

    public bool KeepsLength => Replacements.All(replacement => replacement.Text.Length == 1);
}

/// <param name="IdleNodeAfter">For each class, the node to go on in after passing over text that ends in it.</param>
/// <param name="MaxBefore"><see cref="int.MaxValue"/> for no limit.</param>
internal sealed record SearchPlan(EquatableArray<int> IdleNodeAfter, CodePointSet Before, int MaxBefore, EquatableArray<LandmarkPlan> Landmarks);

/// <param name="Distance">The set that is tested with vectors along with the first; 0 for none.</param>
internal sealed record LandmarkPlan(EquatableArray<CodePointSet> Sets, int Distance);
