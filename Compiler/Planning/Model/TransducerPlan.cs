using TransducerGen.Core;
using TransducerGen.Core.Analysis;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>Everything that is decided about one transducer.</summary>
internal sealed record TransducerPlan(Strategy Strategy, OutputBound Utf16Bound, OutputBound Utf8Bound);

/// <summary>One of the ways in which a definition can run.</summary>
internal abstract record Strategy
{
    /// <summary>Whether it keeps all of an input that arrives in pieces, whatever that input is.</summary>
    public virtual bool HoldsWholeStream => false;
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
internal sealed record RejectionPlan(EquatableArray<string> Expectations, EquatableArray<int> ExpectationOfState, StreamingMachine? Domain);
