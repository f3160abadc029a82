using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>Reads the patterns of claims, and looks up the functions that they name.</summary>
internal static class ClaimBinder
{
    /// <summary>Leaves out a claim with a fault, which is among the findings.</summary>
    public static EquatableArray<Claim> Bind(List<ClaimSyntax> claims, string text, FindingList findings, Budget budget)
    {
        return [.. claims.Select(BindOne).OfType<Claim>()];

        Claim? BindOne(ClaimSyntax syntax)
        {
            var claim = new Claim(syntax.Kind, text.Substring(syntax.Body.Start, syntax.Body.Length), syntax.Range);
            if (syntax.Pattern is { } pattern)
            {
                var found = new List<Finding>();
                var rules = RuleReader.Read([pattern], found, budget);
                found.ForEach(findings.Add);
                return rules is null ? null : claim with { Pattern = rules };
            }

            if (syntax.Function is { } name)
            {
                findings.Add(new(FindingKind.Name, name.Range, $"There is no function named '{name.Text}'."));
                return null;
            }

            return claim;
        }
    }
}
