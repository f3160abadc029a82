using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Proofs;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>An input that refutes a claim, with what the interpreter gives for it. Null is a rejection.</summary>
/// <param name="Other">What the other definition gives: for the input in a comparison, and otherwise for the result.</param>
public sealed record Counterexample(string Input, string? Result, string? Other = null);

/// <summary>
/// Decides claims about definitions that have passed their checks. Null is a proof, and a counterexample has been replayed.
/// Every method throws <see cref="LimitExceededException"/> for a claim that it cannot decide.
/// </summary>
public sealed class DefinitionProver(Limits limits, CancellationToken cancellation)
{
    public Counterexample? Compare(Definition left, Definition right) => Replay(
        NewProver().FindDifference(StagesOf(left), StagesOf(right)),
        input => new(input, Run(left, input), Run(right, input)),
        run => run.Result != run.Other);

    public Counterexample? FindRejected(Definition definition) =>
        Replay(NewProver().FindRejected(StagesOf(definition)), input => new(input, Run(definition, input)), run => run.Result is null);

    public Counterexample? Refute(Claim claim, Definition definition) => claim.Kind switch
    {
        ClaimKind.Equal => Compare(definition, claim.Other!.Value.Definition),
        ClaimKind.Idempotent => Replay(
            NewProver().FindUnsettled(StagesOf(definition)),
            input => InTurn(definition, definition, input),
            run => run.Result != run.Other),
        ClaimKind.Inverse => Replay(
            NewProver().FindUnrestored(StagesOf(definition), StagesOf(claim.Other!.Value.Definition)),
            input => InTurn(definition, claim.Other.Value.Definition, input),
            run => run.Result is not null && run.Other != run.Input),
        _ => Replay(
            NewProver().FindOutput(StagesOf(definition), claim.Pattern!, matches: claim.Kind == ClaimKind.OutputNever),
            input => new(input, Run(definition, input)),
            run => run.Result is { } output && IsMatch(claim.Pattern!, output) == (claim.Kind == ClaimKind.OutputNever)),
    };

    private static Counterexample? Replay(Witness? found, Func<string, Counterexample> run, Func<Counterexample, bool> refutes)
    {
        if (found?.Text is not { } input)
        {
            return null;
        }

        return run(input) is var replayed && refutes(replayed) ? replayed : throw new LimitExceededException(
            $"The search found the input {SourceSpelling.OfString(input)}, but a run does not bear it out. This is a fault in TransducerGen.");
    }

    private Prover NewProver() => new(new("The proof", limits, cancellation));

    private Machine[] StagesOf(Definition definition) => [.. definition.SingleStages.Select(stage => stage.IsPlain
        ? stage.MachineWithin(limits, cancellation)
        : throw new LimitExceededException("A proof cannot follow a call or 'otherwise reject'."))];

    private Budget RunBudget() => new("Running the counterexample", limits, cancellation);

    private string? Run(Definition definition, string? input) =>
        input is null ? null : DefinitionInterpreter.Run(definition, input, RunBudget()).Output;

    private Counterexample InTurn(Definition first, Definition second, string input)
    {
        var result = Run(first, input);
        return new(input, result, Run(second, result));
    }

    private bool IsMatch(RuleSet pattern, string text)
    {
        var matches = false;
        RuleInterpreter.Run(pattern, text, RunBudget(), _ => matches = true);
        return matches;
    }
}
