using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.CompilerServices;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;
using CalleeLoader = System.Func<TransducerGen.Core.Machines.Callee, TransducerGen.CompilerServices.Callee>;

namespace TransducerGen.Cli.Running.Interpreting;

/// <summary>Rewrite rules whose matcher gives up at once, so that the runtime's interpreter makes every attempt.</summary>
internal sealed class InterpretedRules(RulePlan plan, CompilerServices.Callee? otherwise, Part[][] replacements) : Rewriter(
    PlanLoader.NoBound, PlanLoader.NoBound,
    plan.Pattern.GroupCount, plan.Lookbehind, fuelPerUnit: 0, plan.Rules.ReadsCodeUnits, otherwise, sieve: null, replacements)
{
    // Built before any input is read, as it can pass a limit.
    private readonly RuleProgram _program = ProgramOf(plan);

    protected override TextTransducer? ForStreams { get; } = plan.ForStreams is { } form ? new TableTransducer(form, null) : null;

    public static TextTransducer Of(RulePlan plan, CalleeLoader calleeOf)
    {
        var replacements = plan.Rules.Rules.Select((rule, index) => PartsOf(rule.Replacement, rule, [.. plan.Pattern.NotedGroups[index]]));
        return new InterpretedRules(plan, plan.Rules.Otherwise is { } rejecting ? calleeOf(rejecting) : null, [.. replacements]);

        Part[] PartsOf(Word word, ParsedRule rule, List<int> noted) => [.. word.Items.Select(item => item switch
        {
            LiteralItem literal => new Part(literal.Text),
            CallItem call => new Part(calleeOf(call.Callee), PartsOf(call.Argument, rule, noted)),
            _ => Captured(rule.Slots[((RegisterItem)item).Register], noted),
        })];
    }

    protected override void Find(ref char input, int length, ref Matches matches)
    {
    }

    protected override void Find(ref byte input, int length, ref Matches matches)
    {
    }

    protected override RuleProgram LoadProgram() => _program;

    private static Part Captured(Slot slot, List<int> noted) =>
        new(noted.IndexOf(slot.Group) + 1, (Mapping)slot.Function, Math.Max(slot.Digits, 1));

    private static RuleProgram ProgramOf(RulePlan plan)
    {
        var (numbers, aboveAscii, lists) = ProgramBuilder.Build(plan.Pattern, plan.Rules, LayoutOf);
        return new(numbers, [.. aboveAscii], [.. lists.Select(words => new WordList(RulePacking.WordList(words)))]);

        SetLayout LayoutOf(CodePointSet set) => RulePacking.Layout(set, plan.Rules.ReadsCodeUnits, aboveAscii: (packed, _) => packed);
    }
}
