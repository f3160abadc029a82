using System.Text.RegularExpressions;
using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Proofs;
using TransducerGen.Core.Proofs.Passes;
using TransducerGen.Core.Tests.Constructions;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Proofs;

/// <summary>Verdicts on random machines, against running them on every input up to length 7.</summary>
public class RandomProofTests(ITestOutputHelper output)
{
    private static readonly MachineShape Shape = new()
    {
        Alphabet = MachineShape.AlphabetOf(CodePointSet.Of('a')),
        Literals = ["a", "a", "b", "aa", "ab"],
        MaxStates = 3,
        MaxRegisters = 2,
    };

    // Two characters of the second class, since two that a machine copies from different places can differ.
    private static readonly string[] Inputs =
    [
        .. RandomMachines.AllWords(Shape.Alphabet, 7),
        .. RandomMachines.AllWords(new MachineShape().Alphabet, 3).Where(word => word.Contains('c')),
    ];

    private static readonly string[] Atoms =
        ["a", "b", "ab", "aa", "[^a]", ".", "c", "(?:a|bb)", @"\b", "^", "$", "(?=a)", "(?!b)", "(?<=b)", "(?<!a)"];

    [Fact]
    public void Equality_agrees_with_brute_force() => Compare(1_000, leastProved: 5, (random, seed) =>
    {
        // Where all text is one letter, machines are often equal though they write it at different times.
        var left = seed % 4 == 1 ? OverOneLetter(Draw(random)) : Draw(random);
        var right = seed % 2 == 1 ? Mutations.Of(left, random) : Draw(random);
        return (prover => prover.FindDifference([new(left)], [new(right)]), input => Run(left, input) != Run(right, input));
    });

    [Fact]
    public void Output_patterns_agree_with_brute_force() => Compare(1_000, leastProved: 10, (random, seed) =>
    {
        // Each machine is followed by one that is a small change away, with the same pattern.
        random = new(seed / 2);
        Machine[] stages = seed % 50 < 2 ? [Draw(random), Draw(random)] : [Draw(random)];
        var (pattern, matches) = (DrawPattern(random), random.Next(3) > 0);
        stages[0] = seed % 2 == 1 ? Mutations.Of(stages[0], random) : stages[0];
        var regex = new Regex(pattern);
        return (
            prover => prover.FindOutput([.. stages.Select(stage => new MachineStage(stage))], Parse(pattern), matches),
            input => stages.Aggregate((string?)input, (text, stage) => Run(stage, text)) is { } result && regex.IsMatch(result) == matches);
    });

    [Fact]
    public void Idempotence_inverses_and_totality_agree_with_brute_force() => Compare(60, leastProved: 5, (random, seed) =>
    {
        var (first, second) = (Draw(random), Draw(random));
        return (seed % 3) switch
        {
            0 => (prover => prover.FindUnsettled([new(first)]), input => Run(first, input) is { } once && Run(first, once) != once),
            1 => (
                prover => prover.FindUnrestored([new(first)], [new(second)]),
                input => Run(first, input) is { } once && Run(second, once) != input),
            _ => (prover => prover.FindRejected([new(first), new(second)]), input => Run(second, Run(first, input)) is null),
        };
    });

    private static string? Run(Machine machine, string? input) => input is null ? null : Interpreter.Run(machine, input).Output;

    private static Machine Draw(Random random) =>
        random.Next(4) == 0 ? RandomMachines.TwoWay(random, Shape) : RandomMachines.Bounded(random, Shape);

    private static StreamingMachine OverOneLetter(Machine machine)
    {
        var streaming = machine as StreamingMachine ?? Core.Constructions.Conversions.ToCopyless(machine, Limits.Default, default).Machine;
        return new(streaming.Alphabet, streaming.Registers, [.. streaming.States.Select(state => state with
        {
            OnClass = [.. state.OnClass.Select(rule => rule is null ? null : rule with
            {
                Emit = Plain(rule.Emit),
                Update = Substitution.Of(rule.Update.Assignments.Select(assignment => assignment with { Value = Plain(assignment.Value) })),
            })],
            AtEnd = state.AtEnd is null ? null : new(Plain(state.AtEnd.Emit)),
        })]);

        static Word Plain(Word word) => Word.Of(word.Items.Select(item => item is RegisterItem ? item : new LiteralItem("a")));
    }

    private static string DrawPattern(Random random) => string.Concat(random.GetItems(Atoms, random.Next(1, 5))
        .Select(atom => $"(?:{atom}){random.GetItems(["", "", "", "*", "+", "?", "{2}"], 1)[0]}"));

    private static RuleSet Parse(string pattern) =>
        RuleReader.Read([new(LocatedText.At(pattern, 0), 0, [], default)], [], Samples.NewBudget())!;

    /// <param name="leastProved">The percentage of the claims that must hold, for the test to mean something.</param>
    private void Compare(
        int usualCount, int leastProved, Func<Random, int, (Func<Prover, Witness?> Prove, Func<string, bool> Refutes)> draw)
    {
        var (count, proved, undecided) = (FuzzSettings.Iterations(usualCount), 0, 0);
        foreach (var seed in Enumerable.Range(FuzzSettings.Seed(0), count))
        {
            var (prove, refutes) = draw(new(seed), seed);
            try
            {
                if (prove(new(new("Proving", new(MaxStates: 300), default), _ => [])) is { } witness)
                {
                    Assert.True(refutes(witness.Text!), $"Seed {seed}: \"{witness.Text}\" refutes nothing.");
                    continue;
                }

                var missed = Array.Find(Inputs, input => refutes(input));
                Assert.True(missed is null, $"Seed {seed}: proved, though \"{missed}\" refutes it.");
                proved++;
            }
            catch (LimitExceededException)
            {
                undecided++;
            }
        }

        output.WriteLine($"Of {count}, {proved} proved and {undecided} undecided.");
        Assert.InRange(proved, count * leastProved / 100, count * 9 / 10);
        Assert.InRange(undecided, 0, count / 8);
    }
}
