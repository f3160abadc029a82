using System.Runtime.CompilerServices;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>Makes a machine or a set of rules of each stage, and a chain of several.</summary>
internal sealed class StageBinder(Scope scope)
{
    public const string TooDeep =
        "Functions that use each other pass the limit of 16 deep, which is fixed. Write some of them as stages in a row.";

    // A function that uses another twice doubles the work, and the stack of a run grows with the depth.
    private const int MaxStages = 1_000;

    private static readonly ConditionalWeakTable<Definition, Extent> Extents = new();

    private readonly FindingList _findings = scope.Findings;
    private readonly DefinitionLimits _sizes = scope.Reader.Sizes;
    private readonly Budget _budget = scope.Reader.Budget;

    /// <summary>Null if there is a fault.</summary>
    public Definition? Bind(List<StageSyntax> written)
    {
        // Declarations may stand alone before the first 'then'.
        var stages = written.Skip(written is [{ Kind: null, Requirements: [] }, _, ..] ? 1 : 0).Select(Bind).ToList();
        if (stages.Contains(null))
        {
            return null;
        }

        var origin = stages[0]!.Function is null
            ? stages[0]!.Definition.Origin
            : written.First(stage => stage.Function is not null).Function!.Range;
        var whole = stages is [{ Function: null } only]
            ? only.Definition
            : new(DefinitionKind.Chain, null, [], [], AllowsPeriodic: false, origin) { Stages = [.. stages.OfType<Stage>()] };
        var (size, depth) = ExtentOf(whole);
        if (size > MaxStages || depth > TokenCursor.MaxNesting)
        {
            const string TooMany = "The definition passes the limit of 1,000 stages, counting those of its functions, which is fixed.";
            _findings.Add(new(FindingKind.Limit, origin, size > MaxStages ? TooMany : TooDeep));
            return null;
        }

        return whole;
    }

    private static Extent ExtentOf(Definition definition) => Extents.GetValue(definition, _ =>
    {
        var parts = definition.Stages.Select(stage => (stage.Definition, Levels: stage.Function is null ? 0 : 1))
            .Concat(definition.Callees.OfType<Function>().Select(function => (function.Definition, Levels: 1)))
            .ToList();
        var size = (definition.Stages.IsEmpty ? 1 : 0) + parts.Sum(part => ExtentOf(part.Definition).Stages);
        return new(size, parts.Select(part => ExtentOf(part.Definition).Depth + part.Levels).DefaultIfEmpty().Max());
    });

    private static Definition Assemble(StageSyntax stage, Machine? machine, TextRange origin) =>
        new(stage.Kind!.Value, machine, [.. stage.Requirements], [], stage.AllowsPeriodic, origin);

    private Stage? Bind(StageSyntax stage)
    {
        if (stage.Function is not { } name)
        {
            return (stage.Kind == DefinitionKind.Rewrite ? BindRules(stage) : BindStates(stage)) is { } definition ? new(definition) : null;
        }

        if (stage.Requirements is [var misplaced, ..])
        {
            _findings.AddSyntax(
                misplaced.Origin,
                $"This requirement belongs to a stage, and this one is the function {name.Describe()}. Move it into that.");
        }

        return scope.FunctionNamed(name) is { } function ? new(function.Definition, function) : null;
    }

    private Definition? BindRules(StageSyntax stage)
    {
        if (stage.Replacements.Count == 0)
        {
            return Missing(stage, "Expected at least one rule, such as: replace \"a+\" with \"a\"");
        }

        // The value of a literal with a fault in it is a guess, and so would be what is said about its pattern.
        var faults = _findings.InTextOrder()
            .Where(finding => finding is { Severity: Severity.Error, File: null })
            .Select(fault => fault.Range.Start)
            .ToList();
        var sound = stage.Replacements.FindAll(
            rule => !faults.Exists(at => at >= rule.Origin.Start && at < rule.Origin.End) && Fits(rule.Replacement));
        var found = new List<Finding>();
        var rules = sound.Count == 0 ? null : RuleReader.Read(sound, found, _budget, scope);
        found.ForEach(_findings.Add);
        if (rules is null)
        {
            return null;
        }

        if (_findings.ErrorCount == 0 && ReadingAdvice.For(sound, rules, scope) is { } advice)
        {
            _findings.Add(advice);
        }

        var whole = rules with { Otherwise = stage.Otherwise is { } message ? new(message) : null };
        return Assemble(stage, null, sound[0].Origin) with { Rules = whole };
    }

    private bool Fits(EquatableArray<Template> templates) => templates.All(template =>
    {
        if (template.Digits > _sizes.Digits)
        {
            _findings.Add(
                DefinitionLimits.Passed(template.Text.Locate(new(0, template.Text.Value.Length)), "The padding", _sizes.Digits, "digits"));
        }

        return template.Digits <= _sizes.Digits && Fits(template.Arguments);
    });

    private Definition? BindStates(StageSyntax stage)
    {
        if (stage.States.Count == 0)
        {
            return Missing(stage, stage.Start == default
                ? "The definition is empty: it has no state. Expected at least one, such as: state Main { any { emit it }; end -> accept }"
                : "This has no rule and no state. Expected at least one, such as: replace \"a+\" with \"a\"");
        }

        if (stage.States.Count > _sizes.States)
        {
            _findings.Add(DefinitionLimits.Passed(stage.States[(int)_sizes.States].Name.Range, "The definition", _sizes.States, "states"));
            return null;
        }

        if (stage.Registers.Count > _sizes.Registers)
        {
            _findings.Add(
                DefinitionLimits.Passed(stage.Registers[(int)_sizes.Registers].Range, "The definition", _sizes.Registers, "registers"));
            return null;
        }

        var binder = new RuleBinder(stage, scope);
        var states = binder.Bind();
        if (_findings.ErrorCount > 0)
        {
            return null;
        }

        var machine = new MachineBuilder(states, _findings, _budget).Build(stage, binder.Temporaries);
        var calls = machine.Words().Any(word => word.Calls.Any()) ? new MachineCalls(machine, new CallMarks()) : null;
        return Assemble(stage, calls?.Marks.Mark(machine, _budget) ?? machine, stage.States[0].Name.Range) with { Calls = calls };
    }

    private Definition? Missing(StageSyntax stage, string message)
    {
        if (_findings.ErrorCount == 0)
        {
            _findings.AddSyntax(stage.Start, message);
        }

        return null;
    }

    private sealed record Extent(long Stages, int Depth);
}
