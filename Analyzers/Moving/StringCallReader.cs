using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Analyzers.Moving;

/// <summary>Reads the methods of <see cref="string"/> that a chain can take in.</summary>
internal sealed class StringCallReader(ValueReader values)
{
    public static bool Knows(string? method) =>
        method is "Replace" or "Trim" or "TrimStart" or "TrimEnd" or "ToLowerInvariant" or "ToUpperInvariant";

    /// <summary>Null if a rule could not take its place.</summary>
    public ChainStep? Read(IInvocationOperation call)
    {
        if (call.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Expression: var input } } syntax)
        {
            return null;
        }

        List<ISymbol> origins = [];
        var function = call.TargetMethod.Name switch { "ToLowerInvariant" => "lower", "ToUpperInvariant" => "upper", _ => null };
        var source = function is not null ? new(".+", "$0", (int)RegexOptions.Singleline)
            : call.TargetMethod.Name == "Replace" ? Replace(call.Arguments, origins)
            : Trim(call, origins);
        return source is null ? null : new(syntax, input, source) { Function = function, Origins = origins };
    }

    private static string Escape(string text) =>
        string.Concat(text.Select(unit => @"\*+?|{[()^$.".Contains(unit) ? $@"\{unit}" : $"{unit}"));

    private static string InClass(char unit) => unit == '-' ? @"\x2D" : @"\[]^".Contains(unit) ? $@"\{unit}" : $"{unit}";

    private ReplaceSource? Replace(ImmutableArray<IArgumentOperation> arguments, List<ISymbol> origins)
    {
        var constants = arguments.OrderBy(argument => argument.Parameter!.Ordinal)
            .Select(argument => values.ConstantOf(argument.Value, origins))
            .ToList();
        var isOrdinal = constants is [_, _] or [_, _, { Value: (int)StringComparison.Ordinal }];
        return isOrdinal && constants[1].HasValue && $"{constants[0].Value}" is { Length: > 0 } old
            ? new(Escape(old), $"{constants[1].Value}".Replace("$", "$$"), 0)
            : null;
    }

    private ReplaceSource? Trim(IInvocationOperation call, List<ISymbol> origins)
    {
        IEnumerable<IOperation> given = call.Arguments switch
        {
            [{ Value: IArrayCreationOperation { Initializer: { } list } }] => list.ElementValues,
            var others => others.Select(argument => argument.Value),
        };
        var characters = given.Select(character => values.ConstantOf(character, origins).Value).ToList();
        if (!characters.TrueForAll(character => character is char))
        {
            return null;
        }

        var run = characters.Count == 0 ? @"\s+" : $"[{string.Concat(characters.Cast<char>().Select(InClass))}]+";
        return new(call.TargetMethod.Name switch { "TrimStart" => $@"\A{run}", "TrimEnd" => $@"{run}\z", _ => $@"\A{run}|{run}\z" }, "", 0);
    }
}
