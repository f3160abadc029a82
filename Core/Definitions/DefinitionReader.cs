using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>From text to a machine or a set of rules: parses a definition and resolves its names.</summary>
public static class DefinitionReader
{
    /// <summary>A longer text is refused unread.</summary>
    public static long MostCharacters(Limits limits) => new DefinitionLimits(limits).Characters;

    /// <summary>Every fault becomes a finding; only cancellation throws.</summary>
    public static ReadResult Read(DefinitionSource source, Limits limits, CancellationToken cancellation)
    {
        var findings = new FindingList();
        Definition? definition = null;
        try
        {
            var sizes = new DefinitionLimits(limits);
            var budget = new Budget("Reading the definition", sizes.Work, cancellation);
            if (source.Text.Length > sizes.Characters)
            {
                return new(null, [DefinitionLimits.Passed(default, "The definition", sizes.Characters, "characters")]);
            }

            DefinitionSyntax syntax;
            if (source is ReplaceSource replace)
            {
                syntax = SyntaxOf(replace);
            }
            else
            {
                var tokens = new Lexer(source.Text, findings, budget).ReadAll();
                if (source is SstSource { MayBeMisread: true } && MisreadText.In(source.Text, tokens) is { } misread)
                {
                    return new(null, [misread]);
                }

                syntax = new DefinitionParser(new(tokens, findings), findings).Parse();
            }

            definition = syntax.Kind == DefinitionKind.Rewrite ? ReadRules(syntax, source is ReplaceSource, findings, budget, cancellation) : LowerStates(syntax, findings, sizes, budget);
            var claims = ClaimBinder.Bind(syntax.Claims, source.Text, findings, budget);
            definition = definition is null ? null : definition with { Claims = claims };
        }
        catch (LimitExceededException exception)
        {
            findings.Add(new(FindingKind.Limit, default, exception.Message));
        }

        return new(findings.ErrorCount == 0 ? definition : null, findings.InTextOrder());
    }

    private static DefinitionSyntax SyntaxOf(ReplaceSource source)
    {
        var template = new Template(LocatedText.At(source.Replacement, source.ReplacementOffset), CharacterFunction.Identity);
        var rule = new RewriteRule(LocatedText.At(source.Pattern, 0), source.Options, [template], new(0, source.Pattern.Length), source.Reading);
        return new() { Kind = DefinitionKind.Rewrite, Replacements = { rule } };
    }

    private static Definition? ReadRules(DefinitionSyntax syntax, bool isAttribute, FindingList findings, Budget budget, CancellationToken cancellation)
    {
        if (syntax.Replacements.Count == 0)
        {
            return Missing(findings, "Expected at least one rule, such as: replace \"a+\" with \"a\"");
        }

        // The value of a literal with a fault in it is a guess, and so would be what is said about its pattern.
        var faults = findings.InTextOrder();
        var sound = syntax.Replacements.Where(rule => !faults.Any(fault => fault.Range.Start >= rule.Origin.Start && fault.Range.Start < rule.Origin.End))
            .ToEquatableArray();
        if (sound.IsEmpty)
        {
            return null;
        }

        var found = new List<Finding>();
        var rules = RuleReader.Read(sound, found, budget);
        found.ForEach(findings.Add);
        if (rules is not null && ReadingAdvice.For(sound, rules, isAttribute, cancellation) is { } advice)
        {
            findings.Add(advice);
        }

        return rules is null ? null : Assemble(syntax, null, sound[0].Origin) with { Rules = rules };
    }

    private static Definition? LowerStates(DefinitionSyntax syntax, FindingList findings, DefinitionLimits sizes, Budget budget)
    {
        if (syntax.States.Count == 0)
        {
            return Missing(findings, "The definition is empty: it has no state. Expected at least one, such as: state Main { any { emit it }; end -> accept }");
        }

        if (syntax.States.Count > sizes.States)
        {
            findings.Add(DefinitionLimits.Passed(syntax.States[(int)sizes.States].Name.Range, "The definition", sizes.States, "states"));
            return null;
        }

        if (syntax.Registers.Count > sizes.Registers)
        {
            findings.Add(DefinitionLimits.Passed(syntax.Registers[(int)sizes.Registers].Range, "The definition", sizes.Registers, "registers"));
            return null;
        }

        var binder = new RuleBinder(syntax, findings, sizes, budget);
        var states = binder.Bind();
        return findings.ErrorCount > 0 ? null : Assemble(syntax, new MachineBuilder(states, findings, budget).Build(syntax, binder.Temporaries), syntax.States[0].Name.Range);
    }

    private static Definition? Missing(FindingList findings, string message)
    {
        if (findings.ErrorCount == 0)
        {
            findings.AddSyntax(default, message);
        }

        return null;
    }

    private static Definition Assemble(DefinitionSyntax syntax, Machine? machine, TextRange origin) =>
        new(syntax.Kind, machine, syntax.Requirements.ToEquatableArray(), syntax.Tests.ToEquatableArray(), syntax.AllowsPeriodic, origin);
}
