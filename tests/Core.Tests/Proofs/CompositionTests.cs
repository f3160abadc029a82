using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs;
using TransducerGen.Core.Tests.Constructions;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Proofs;

public class CompositionTests
{
    private static readonly MachineShape Shape = new()
    {
        Alphabet = MachineShape.AlphabetOf(CodePointSet.FromCodePoints(['a', 'A', '1']), CodePointSet.Of('b')),
        Literals = ["a", "b", "ab", "-"],
        MaxStates = 3,
        MaxRegisters = 2,
    };

    [Fact]
    public void A_composed_machine_is_bounded_and_gives_what_its_two_parts_do_in_turn()
    {
        var (count, composed) = (FuzzSettings.Iterations(25), 0);
        foreach (var seed in Enumerable.Range(FuzzSettings.Seed(0), count))
        {
            var random = new Random(seed);
            var first = Draw(random, Shape with { Functions = seed % 10 == 0 });
            var second = Draw(random, Shape with { Functions = seed % 2 == 0 });
            try
            {
                var both = MachineComposition.Compose(first, second, new("Composing", new(MaxStates: 400), default));
                Assert.Null(Boundedness.FindGrowth(both, Samples.NewBudget()));
                string[] letters = ["a", "b", "A", "é", "İ", "ß", "😀", "𐐀"];
                var others = Enumerable.Range(0, 40).Select(_ => string.Concat(random.GetItems(letters, 6)));
                AssertComposed(first, second, both, [.. RandomMachines.AllWords(Shape.Alphabet, 4), .. others]);
                composed++;
            }
            catch (LimitExceededException)
            {
                // Counted below.
            }
        }

        Assert.InRange(composed, count * 7 / 10, count);

        static Machine Draw(Random random, MachineShape shape) =>
            random.Next(4) == 0 ? RandomMachines.TwoWay(random, shape) : RandomMachines.Bounded(random, shape);
    }

    [Theory]
    [InlineData("upper(it)", "lower(it)")]
    [InlineData("lower(it)", "hex(it, 4)")]
    [InlineData("upper(it)", "percent(it)")]
    [InlineData("hex(it) percent(it) dec(it, 3)", "it")]
    [InlineData("\"\\uD83D\" \"\\uDE00\" it", "hex(it)")]
    public void A_function_on_top_of_another_is_right_wherever_case_or_length_changes(string inner, string outer)
    {
        var (first, second) = (Each(inner), Each(outer));
        var powers = Enumerable.Range(0, 21).Select(bit => 1 << bit).Concat([10, 100, 1_000, 10_000, 100_000, 1_000_000]);
        var characters = CodePointSet.All.CodePoints.Where(c => UnicodeTables.ToUpper(c) != c || UnicodeTables.ToLower(c) != c)
            .Concat(powers.SelectMany(power => new[] { power - 1, power }));
        var both = MachineComposition.Compose(first, second, Samples.NewBudget());
        AssertComposed(first, second, both, [.. characters.Select(CodePoints.ToText)]);
    }

    [Fact]
    public void The_stages_of_a_slug_become_a_small_machine_with_no_registers()
    {
        string[] stages = ["\".\" singleline with lower(\"$0\")", "\"[^a-z0-9]+\" with \"-\"", "\"^-|-\\\\z\" with \"\""];
        var slug = stages.Select(rule => SstText.MachineOf($"rewrite\nreplace {rule}"))
            .Aggregate((first, second) => MachineComposition.Compose(first, second, Samples.NewBudget()));

        Assert.Equal("caf-stra-e", Interpreter.Run(slug, " Café & Straße! ").Output);
        Assert.Empty(((StreamingMachine)slug).Registers);
        Assert.InRange(slug.StateCount, 1, 4);
    }

    [Theory]
    [InlineData("'<' { emit \"&lt;\" }; any { emit it }", false)]
    [InlineData("[a-z] { emit it }; '-'; any { emit percent(it) }", false)]
    [InlineData("'-'; any { emit it }", true)]
    [InlineData("any { emit it it }", true)]
    [InlineData("'-' { emit \"\\uD83D\" }; any { emit it }", true)]
    public void Ill_formed_pieces_can_meet_only_where_text_is_dropped_moved_or_made_up(string rules, bool expected) => Assert.Equal(
        expected, MachineComposition.MayJoinIllFormedText(SstText.MachineOf($"state S {{ {rules}; end -> accept }}"), Samples.NewBudget()));

    private static Machine Each(string value) => SstText.MachineOf($"state S {{ any {{ emit {value} }}; end -> accept }}");

    private static void AssertComposed(Machine first, Machine second, Machine both, string[] inputs)
    {
        foreach (var input in inputs)
        {
            var expected = Interpreter.Run(first, input).Output is { } between ? Interpreter.Run(second, between).Output : null;
            Assert.Equal((input, expected), (input, Interpreter.Run(both, input).Output));
        }
    }
}
