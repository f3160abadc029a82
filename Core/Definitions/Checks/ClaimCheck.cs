using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN016 and TGEN017: proves each claim, or shows an input that refutes it.</summary>
internal static class ClaimCheck
{
    // Each takes seconds to give up on, and one is enough to fail the build.
    private const int MostUndecided = 2;

    public static void Run(CheckContext context)
    {
        var prover = new DefinitionProver(context.Limits, context.Cancellation);
        var proved = new List<string>();
        var undecided = 0;
        foreach (var claim in context.Definition.Claims)
        {
            try
            {
                if (undecided >= MostUndecided)
                {
                    context.Report(FindingKind.Limit, claim.Origin, $"{NameOf(claim)} is not tried, since others before it are undecided.");
                }
                else if (prover.Refute(claim, context.Definition) is { } counterexample)
                {
                    var kind = claim.Pattern is null ? FindingKind.RelationFails : FindingKind.OutputFails;
                    context.Report(kind, claim.Origin, $"{NameOf(claim)} fails: {Explain(claim, counterexample)}.");
                }
                else
                {
                    proved.Add(claim.Text);
                }
            }
            catch (LimitExceededException exception)
            {
                undecided++;
                context.Report(FindingKind.Limit, claim.Origin, $"{NameOf(claim)} is undecided. {exception.Message}");
            }
        }

        context.Facts = context.Facts with { Proved = proved.ToEquatableArray() };
    }

    private static string NameOf(Claim claim) => claim.Kind switch
    {
        ClaimKind.OutputMatches => "'require output matches'",
        ClaimKind.OutputNever => "'require output never'",
        ClaimKind.Idempotent => "'require idempotent'",
        _ => $"'require {(claim.Kind == ClaimKind.Equal ? "equals" : "inverse")} {claim.Other?.Name}'",
    };

    private static string Explain(Claim claim, Counterexample found)
    {
        var (result, other) = (found.Result ?? "", found.Other ?? "");
        var common = result.Zip(other, (left, right) => left == right).TakeWhile(same => same).Count();
        var outcome = found.Result is null ? "is rejected" : $"gives {Wording.Text(result, common)}";
        var (name, then) = ($"'{claim.Other?.Name}'", found.Other is null ? null : Wording.Text(other, common));
        return $"the input {Wording.Whole(found.Input)} {outcome}" + claim.Kind switch
        {
            ClaimKind.OutputMatches => ", which the pattern does not match",
            ClaimKind.OutputNever => ", which the pattern matches",
            ClaimKind.Equal => then is null ? $", but {name} rejects it" : $", but {name} gives {then}",
            ClaimKind.Idempotent => then is null ? ", which is then rejected" : $", which then gives {then}",
            _ => then is null ? $", which {name} rejects" : $", which {name} turns into {then}",
        };
    }
}
