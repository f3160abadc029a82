using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Proofs;
using TransducerGen.Core.Proofs.Passes;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>An input that refutes a claim, with what the interpreter gives for it. Null is a rejection.</summary>
/// <param name="Other">What the other definition gives: for the input in a comparison, and otherwise for the result.</param>
public sealed record Counterexample(string Input, string? Result, string? Other = null);

/// <summary>
/// Decides claims about bounded definitions. Null is a proof, and a counterexample has been run on the interpreter.
/// Every method throws <see cref="LimitExceededException"/> for a claim that it cannot decide.
/// </summary>
public sealed class DefinitionProver(Limits limits, CancellationToken cancellation)
{
    // What is tried after a proof has passed its limit gets a fraction of it.
    private const int ShareForSecondTry = 5;

    private readonly Dictionary<Definition, MachineStage> _stages = [];

    /// <summary>Runs an input, and gives null unless it refutes the claim.</summary>
    private delegate Counterexample? Trial(string input, Budget budget);

    private Limits SecondTry => limits with { MaxStates = Math.Max(limits.MaxStates / ShareForSecondTry, 1) };

    public Counterexample? Compare(Definition left, Definition right) => Decide(
        prover => prover.FindDifference(StagesOf(left), StagesOf(right)),
        (input, budget) => new Counterexample(input, Run(left, input, budget), Run(right, input, budget)) is var run
            && run.Result != run.Other ? run : null,
        LikelyInputs.Of([left, right]));

    public Counterexample? FindRejected(Definition definition) => Decide(
        prover => prover.FindRejected(StagesOf(definition)),
        (input, budget) => Run(definition, input, budget) is null ? new(input, null) : null,
        LikelyInputs.Of([definition]));

    public Counterexample? Refute(Claim claim, Definition definition) => claim.Kind switch
    {
        ClaimKind.Equal => Compare(definition, claim.Other!.Value.Definition),
        ClaimKind.Idempotent => Decide(
            prover => prover.FindUnsettled(StagesOf(definition)),
            InTurn(definition, definition, run => run.Other != run.Result),
            LikelyInputs.Of([definition])),
        ClaimKind.Inverse => Decide(
            prover => prover.FindUnrestored(StagesOf(definition), StagesOf(claim.Other!.Value.Definition)),
            InTurn(definition, claim.Other!.Value.Definition, run => run.Other != run.Input),
            LikelyInputs.Of([definition, claim.Other.Value.Definition])),
        _ => FindOutput(definition, claim.Pattern!, matches: claim.Kind == ClaimKind.OutputNever),
    };

    /// <summary>The machine of a single stage, with the functions and tables that it calls composed into it.</summary>
    public Machine WithoutCalls(Definition stage) => stage.IsPlain
        ? stage.MachineWithin(limits, cancellation)
        : MachineComposition.Inline(
            StageOf(stage), function =>
                StagesOf(((Function)function).Definition), new("Composing the calls into the machine", limits, cancellation));

    private static string? Run(Definition definition, string input, Budget budget) =>
        DefinitionInterpreter.Run(definition, input, budget).Output;

    private static Trial InTurn(Definition first, Definition second, Func<Counterexample, bool> refutes) => (input, budget) =>
        Run(first, input, budget) is { } result && new Counterexample(input, result, Run(second, result, budget)) is var run && refutes(run)
            ? run
            : null;

    private static bool IsMatch(RuleSet pattern, string text, Budget budget)
    {
        var matches = false;
        RuleInterpreter.Run(pattern, text, budget, _ => matches = true);
        return matches;
    }

    private static T? UnlessTooCostly<T>(Func<T> attempt)
    {
        try
        {
            return attempt();
        }
        catch (LimitExceededException)
        {
            return default;
        }
    }

    private Counterexample? FindOutput(Definition definition, RuleSet pattern, bool matches)
    {
        return Decide(
            prover => prover.FindOutput(StagesOf(definition), pattern, matches),
            (input, budget) => Run(definition, input, budget) is { } output && IsMatch(pattern, output, budget) == matches
                ? new(input, output)
                : null,
            LikelyInputs.Of([definition], pattern),
            LastStagesSuffice);

        // The stage that is too large is often a table at the start, which has no bearing on the shape of the output.
        bool LastStagesSuffice() => definition.SingleStages.Skip(1).Reverse().ToList() is { Count: > 0 } lastFirst
            && NewProver(SecondTry).RulesOutOutput(lastFirst.Select(StageOf), pattern, matches);
    }

    /// <param name="likely">Where the proof is too large, these may still refute the claim. They never prove it.</param>
    /// <param name="provesOtherwise">A cheaper proof, which not every true claim has.</param>
    private Counterexample? Decide(
        Func<Prover, Witness?> prove, Trial trial, IEnumerable<string> likely, Func<bool>? provesOtherwise = null)
    {
        string? input;
        try
        {
            input = prove(NewProver(limits))?.Text;
        }
        catch (LimitExceededException)
        {
            if (provesOtherwise is not null && UnlessTooCostly(provesOtherwise))
            {
                return null;
            }

            var budget = new Budget("Trying inputs", SecondTry, cancellation);
            if (UnlessTooCostly(() => likely.Select(text => trial(text, budget)).FirstOrDefault(run => run is not null)) is { } found)
            {
                return found;
            }

            throw;
        }

        return input is null ? null : Replay(input, trial);
    }

    private Counterexample Replay(string input, Trial trial) =>
        trial(input, new("Running the counterexample", limits, cancellation)) ?? throw new LimitExceededException(
            $"The search found the input {SourceSpelling.OfString(input)}, but a run does not bear it out. "
            + "This is a fault in TransducerGen.");

    private Prover NewProver(Limits within) =>
        new(new("The proof", within, cancellation), function => StagesOf(((Function)function).Definition));

    private MachineStage[] StagesOf(Definition definition) => [.. definition.SingleStages.Select(StageOf)];

    // The machine of rules over code units is taken before its halves are joined, which cannot always be done.
    private MachineStage StageOf(Definition stage) => _stages.GetOrAdd(stage, _ =>
    {
        var readsCodeUnits = stage.Rules?.ReadsCodeUnits == true;
        var plain = readsCodeUnits ? stage with { Rules = stage.Rules! with { ReadsCodeUnits = false } } : stage;
        return new(plain.MachineWithin(limits, cancellation), plain.MarksWithin(limits, cancellation), readsCodeUnits);
    });
}
