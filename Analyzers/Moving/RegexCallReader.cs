using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Analyzers.Moving;

/// <summary>Reads a call of <c>Regex.Replace</c>: static, on a <c>Regex</c> that is made from constants, or on a generated one.</summary>
internal sealed class RegexCallReader(ValueReader values, bool allowsInvariantCase, CancellationToken cancellation)
{
    // Cultures differ only in which of these are the same letter.
    private const string DottedAndDotless = "iI\u0130\u0131";

    private static readonly Regex InlineIgnoreCase = new(@"\(\?[a-zA-Z+-]*[iI][a-zA-Z+-]*[:)]");

    public static bool IsRegex(ITypeSymbol? type) =>
        type is { Name: nameof(Regex) } && type.ToDisplayString().TrimEnd('?') == typeof(Regex).FullName;

    /// <summary>Null if a transducer could not take its place.</summary>
    public ChainStep? Read(IInvocationOperation call)
    {
        List<ISymbol> origins = [];
        var arguments = call.Arguments;
        if (arguments.Named("count") is not null
            || arguments.Named("input")?.Written() is not { } input
            || (call.Instance is null ? FromArguments(arguments, origins) : FromInstance(call.Instance, origins)) is not { } regex
            || Timeouts.AreCaught(call, regex.HasTimeout, cancellation))
        {
            return null;
        }

        var evaluator = arguments.Named("evaluator") is { } argument ? LambdaReader.Read(argument.Value) : null;
        var replacement = arguments.Named("replacement") is { } text ? values.ConstantOf(text.Value, origins).Value as string : null;
        if (evaluator is null && replacement is null)
        {
            return null;
        }

        var source = new ReplaceSource(regex.Pattern, replacement ?? "", (int)regex.Options) { HasEvaluator = evaluator is not null };
        var step = new ChainStep((InvocationExpressionSyntax)call.Syntax, input, source)
        {
            IsRegex = true,
            Evaluator = evaluator,
            Origins = origins,
        };
        if (Parse(step.Rule) is not { } parsed)
        {
            return null;
        }

        var followsCulture = regex.UsesCulture && CultureMatters(regex, parsed);
        return step with { FollowsCulture = followsCulture, NeedsConsent = followsCulture && !allowsInvariantCase };
    }

    private static bool CultureMatters(KnownRegex regex, ParsedRule rule)
    {
        if ((regex.Options & RegexOptions.CultureInvariant) != 0
            || ((regex.Options & RegexOptions.IgnoreCase) == 0 && !InlineIgnoreCase.IsMatch(regex.Pattern)))
        {
            return false;
        }

        var comparesTexts = rule.ReferencedValues.Any(group => group.IgnoreCase);
        return rule.Pattern.Descendants().OfType<SetNode>()
            .Select(single => DottedAndDotless.Count(letter => single.Set.Contains(letter)))
            .Any(members => members > 0 && (members < DottedAndDotless.Length || comparesTexts));
    }

    private static KnownRegex? FromAttribute(ISymbol member)
    {
        var attribute = member.GetAttributes().FirstOrDefault(attribute =>
            attribute.AttributeClass?.ToDisplayString() == "System.Text.RegularExpressions.GeneratedRegexAttribute");
        if (attribute?.AttributeConstructor is not { } constructor || Argument("pattern") is not string pattern)
        {
            return null;
        }

        // A generated regex is invariant unless it names a culture.
        var options = (RegexOptions)(Argument("options") as int? ?? 0);
        return new(pattern, options, Argument("matchTimeoutMilliseconds") is > 0, Argument("cultureName") is string { Length: > 0 });

        object? Argument(string name) =>
            constructor.Parameters.FirstOrDefault(parameter => parameter.Name == name) is { } parameter
                ? attribute.ConstructorArguments.ElementAtOrDefault(parameter.Ordinal).Value
                : null;
    }

    // With a warning, the fix would break a build that treats warnings as errors.
    private ParsedRule? Parse(RewriteRule rule)
    {
        try
        {
            List<Finding> findings = [];
            var rules = RuleReader.Read([rule], findings, new("Reading the pattern", Limits.Default, cancellation));
            return findings.Count == 0 ? rules?.Rules[0] : null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private KnownRegex? FromInstance(IOperation instance, List<ISymbol> origins)
    {
        var value = values.Follow(instance, origins);
        if (value is IObjectCreationOperation { Initializer: null } creation && IsRegex(creation.Type))
        {
            return FromArguments(creation.Arguments, origins);
        }

        ISymbol? member = value switch
        {
            IInvocationOperation { Instance: null or IInstanceReferenceOperation } call => call.TargetMethod,
            IPropertyReferenceOperation { Instance: null or IInstanceReferenceOperation } reference => reference.Property,
            _ => null,
        };
        if (member is null || member.IsVirtual || member.IsOverride || values.RunsOtherCode(member, value))
        {
            return null;
        }

        origins.Add(member.OriginalDefinition);
        return FromAttribute(member);
    }

    private KnownRegex? FromArguments(ImmutableArray<IArgumentOperation> arguments, List<ISymbol> origins)
    {
        var timeout = arguments.Named("matchTimeout")?.Value;
        return arguments.Named("pattern") is { } given
            && values.ConstantOf(given.Value, origins).Value is string pattern
            && (arguments.Named("options") is { } flags ? values.ConstantOf(flags.Value, origins).Value : 0) is int options
            && (timeout is null || Timeouts.CanBeDropped(timeout))
                ? new(pattern, (RegexOptions)options, timeout is not null, UsesCulture: true)
                : null;
    }

    private sealed record KnownRegex(string Pattern, RegexOptions Options, bool HasTimeout, bool UsesCulture);
}
