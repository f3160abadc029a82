using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Proofs;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Planning;

/// <summary>The stages from <paramref name="First"/> to <paramref name="Last"/> as one definition.</summary>
internal sealed record StageGroup(int First, int Last, Definition Definition);

/// <summary>
/// Composes neighbouring stages into one machine where that is small and has no registers, and so is faster than they are in turn.
/// A stage that can reject stays by itself, so that its rejections name it.
/// </summary>
/// <param name="maxStates">Of a fused machine.</param>
internal sealed class StageFusion(Func<Definition, bool> isTotal, int maxStates, CancellationToken cancellation)
{
    // Speed is not worth a slow build.
    private static readonly Limits Allowance = new(MaxStates: 200);

    public List<StageGroup> Fuse(EquatableArray<Stage> stages)
    {
        List<StageGroup> groups = [];
        for (var index = 0; index < stages.Count; index++)
        {
            var stage = stages[index].Definition;
            if (groups is [.., var last]
                && IsCandidate(last.Definition)
                && IsCandidate(stage)
                && Compose(last.Definition, stage) is { } fused)
            {
                groups[^1] = new(last.First, index, new(DefinitionKind.Sst, fused, [], [], AllowsPeriodic: true, stage.Origin));
            }
            else
            {
                groups.Add(new(index, index, stage));
            }
        }

        return groups;
    }

    // Told from the trees, as building a machine only to find it too large would slow every build of a chain.
    private static bool NeedsNoRegister(ParsedRule rule) => rule.Pattern is SetNode or CaptureNode { Body: SetNode }
        || (rule is { Pattern: LoopNode { Body: SetNode, Min: 1, Max: null }, Slots.Count: 0 });

    // Several sieves in turn are faster than the machine that they would make.
    private static bool HasSieve(RuleSet rules) =>
        SievePlanner.Plan(rules, Simplifier.Run(rules, _ => [], PlannerSettings.Default).Root) is not null;

    private bool IsCandidate(Definition stage) => maxStates > 0 && stage.IsPlain && isTotal(stage)
        && (stage.Rules is { } rules
            ? !rules.ReadsCodeUnits && rules.Rules.All(NeedsNoRegister) && !HasSieve(rules)
            : IsSmall(stage.Machine));

    private bool IsSmall(Machine? machine) => machine is StreamingMachine { Registers.IsEmpty: true } && machine.StateCount <= maxStates;

    private StreamingMachine? Compose(Definition first, Definition second)
    {
        try
        {
            var budget = new Budget("Fusing stages", Allowance, cancellation);
            var (left, right) = (first.MachineWithin(Allowance, cancellation), second.MachineWithin(Allowance, cancellation));
            var canFuse = IsSmall(left) && IsSmall(right) && !MachineComposition.MayJoinIllFormedText(left, budget);
            return canFuse && MachineComposition.Compose(left, right, budget) is var fused && IsSmall(fused) ? fused : null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
