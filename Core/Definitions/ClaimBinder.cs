using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>Reads the patterns of claims, and looks up the functions that they name.</summary>
internal static class ClaimBinder
{
    /// <summary>Leaves out a claim with a fault, which is among the findings.</summary>
    public static EquatableArray<Claim> Bind(List<ClaimSyntax> claims, Scope scope)
    {
        var text = scope.Text.Source.Text;
        return [.. claims.Select(BindOne).OfType<Claim>()];

        Claim? BindOne(ClaimSyntax syntax)
        {
            var claim = new Claim(syntax.Kind, text.Substring(syntax.Body.Start, syntax.Body.Length), syntax.Range);
            if (syntax.Pattern is { } pattern)
            {
                var found = new List<Finding>();
                var rules = RuleReader.Read([pattern], found, scope.Reader.Budget, scope);
                found.ForEach(scope.Findings.Add);
                return rules is null ? null : claim with { Pattern = rules };
            }

            if (syntax.Function is { } name)
            {
                return scope.FunctionNamed(name) is { } function ? claim with { Other = (function.Name, function.Definition) } : null;
            }

            return claim;
        }
    }
}
