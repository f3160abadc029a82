using TransducerGen.Core;
using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>Everything that is decided about one transducer.</summary>
internal sealed record TransducerPlan(Strategy Strategy, OutputBound Utf16Bound, OutputBound Utf8Bound)
{
    /// <summary>The plans of the functions that it calls. One function has one plan, wherever it is used.</summary>
    public IReadOnlyDictionary<Function, TransducerPlan> Functions { get; init; } = new Dictionary<Function, TransducerPlan>();
}

/// <summary>One of the ways in which a definition can run.</summary>
internal abstract record Strategy
{
    /// <summary>Whether it keeps all of an input that arrives in pieces, whatever that input is.</summary>
    public virtual bool HoldsWholeStream => false;
}

/// <summary>Stages that run in turn.</summary>
internal sealed record ChainPlan(IReadOnlyList<StagePlan> Stages, CensusPlan Census) : Strategy
{
    public override bool HoldsWholeStream => Stages.Any(stage => stage.Plan.Strategy.HoldsWholeStream);
}

/// <param name="First">The number of the stage as written, from 1.</param>
/// <param name="Last">Greater than <paramref name="First"/> if several are fused into one machine.</param>
/// <param name="Function">For <c>then Name</c>.</param>
/// <param name="Name">What a rejection calls it; empty if it is not named.</param>
internal sealed record StagePlan(TransducerPlan Plan, int First, int Last, Function? Function, string Name);

/// <summary>A machine that marks its calls, and then a pass that makes them.</summary>
internal sealed record MarkingPlan(TransducerPlan Machine, IReadOnlyList<Callee> Callees) : Strategy
{
    public override bool HoldsWholeStream => Machine.Strategy.HoldsWholeStream;
}

/// <summary>A definition that runs as a machine.</summary>
/// <param name="ForSpans">The form for input that is all in memory.</param>
/// <param name="ForStreams">The form for streams and readers; mostly the same instance.</param>
internal sealed record MachinePlan(Form ForSpans, Form ForStreams) : Strategy
{
    public override bool HoldsWholeStream => !ForStreams.Run.IsOnePass;
}

/// <summary>One machine that computes the function, and the way it runs.</summary>
/// <param name="Code">Null if it runs from tables.</param>
/// <param name="Constructions">How the machine was made from the definition's.</param>
internal sealed record Form(RunPlan Run, CodePlan? Code, RejectionPlan Rejections, EquatableArray<ConstructionStep> Constructions);

/// <param name="Expectations">Texts for "expected ...". Empty if no input is rejected.</param>
/// <param name="ExpectationOfState">For each state of the form's machine, one of the texts.</param>
/// <param name="Domain">If not null, rejections are traced on this machine, and the texts are those of its states.</param>
internal sealed record RejectionPlan(EquatableArray<string> Expectations, EquatableArray<int> ExpectationOfState, StreamingMachine? Domain)
{
    /// <summary>If not null, the texts are those of this machine's states, whose names and messages are the author's.</summary>
    public Machine? Named { get; init; }

    /// <summary>For a machine that is constructed from a two-way definition, the plan of that definition.</summary>
    public RejectionPlan? AsWritten { get; init; }
}
