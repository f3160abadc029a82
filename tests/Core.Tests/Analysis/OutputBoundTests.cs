using System.Text;
using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Analysis;

public class OutputBoundTests
{
    private static readonly string[] Characters = ["a", "b", "z", "Ⱥ", "ɐ", "中", "\uFFFD", "😀", "\U0010FFFF", "\uD800"];

    [Theory]
    [InlineData("HtmlEscape", 6, 0)]
    [InlineData("Reverse", 1, 0)]
    [InlineData("FourCopies", 4, 0)]
    [InlineData("Thousands", 2, 0)]
    [InlineData("AutoLink", 2, 0)]
    [InlineData("BlocksTwoWay", 2, 0)]
    [InlineData("ReverseLines", 1, 1)]
    [InlineData("AccessLog", 6, 0)]
    public void Is_tight_on_the_examples(string name, long perUnit, long constant) =>
        Assert.Equal(new(perUnit, constant), BoundOf(SstText.MachineOf(Repository.Example(name)), utf8: false));

    [Theory]
    [InlineData("any { emit it }", 1, 1)]
    [InlineData("[a-z] { emit upper(it) }", 1, 1)]
    [InlineData("any { emit lower(it) }", 1, 2)]
    [InlineData("any { emit percent(it) }", 9, 9)]
    [InlineData("[^\\uFFFD] { emit percent(it) }", 9, 3)]
    [InlineData("'a' { emit \"\\uD800\" }", 1, 3)]
    [InlineData("'😀' { emit dec(it) }", 3, 2)]
    public void Counts_the_code_units_of_each_encoding(string rule, long utf16, long utf8)
    {
        var machine = SstText.MachineOf($"state S {{ {rule}; end -> accept }}");
        Assert.Equal((new OutputBound(utf16, 0), new OutputBound(utf8, 0)), (BoundOf(machine, utf8: false), BoundOf(machine, utf8: true)));
    }

    [Fact]
    public void Counts_only_the_two_way_states_that_can_share_a_cell() => Assert.Equal(
        new(1, 0),
        BoundOf(
            SstText.MachineOf("twoway\nstate A { any { emit it } -> B; end -> accept }\nstate B { any { emit it } -> A }"),
            utf8: false));

    [Fact]
    public void A_change_of_case_lengthens_a_character_only_from_two_bytes_to_three()
    {
        var lengthenings =
            from codePoint in Enumerable.Range(0, CodePointSet.MaxCodePoint + 1).Where(Rune.IsValid)
            from changed in new[] { UnicodeTables.ToUpper(codePoint), UnicodeTables.ToLower(codePoint) }
            let lengths = (Before: new Rune(codePoint).Utf8SequenceLength, After: new Rune(changed).Utf8SequenceLength)
            where lengths.After > lengths.Before
            select lengths;
        Assert.Equal([(2, 3)], lengthenings.Distinct());
    }

    [Fact]
    public void No_output_of_a_random_machine_is_longer()
    {
        var shape = new MachineShape { Functions = true, Literals = ["1", "é", "😀", "\uDC00", "long text"] };
        var accepted = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            Machine machine = seed % 4 == 0 ? RandomMachines.TwoWay(random, shape) : RandomMachines.Bounded(random, shape);
            accepted += AssertHolds(machine, Characters, random);
        }

        Assert.True(accepted > 20_000, $"Only {accepted} inputs were accepted.");
    }

    [Fact]
    public void Falls_back_to_a_looser_bound_where_the_demands_are_too_many()
    {
        var copyless = LargeDefinitions.Copyless(30, 16);
        foreach (var text in new[] { copyless, copyless.Replace("emit R0;", "emit R0 R0;") })
        {
            var machine = SstText.MachineOf(text);
            Assert.True(AssertHolds(machine, ["a", "b", "c"], new(1)) > 0);
        }
    }

    [Fact]
    public void Saturates()
    {
        var states = Enumerable.Range(0, 100).Select(state => $"state S{state} {{ any {{ X += X it }} -> S{state + 1} }}\n");
        var machine = SstText.MachineOf($"registers X\n{string.Concat(states)}state S100 {{ end {{ emit X }} -> accept }}");
        Assert.Equal(new(int.MaxValue, int.MaxValue), BoundOf(machine, utf8: false));
    }

    private static OutputBound BoundOf(Machine machine, bool utf8) =>
        MachineOutputBound.Of(machine, utf8, TestContext.Current.CancellationToken);

    /// <summary>Repeats short words, as the steepest cycle does. Returns how many of the inputs were accepted.</summary>
    private static int AssertHolds(Machine machine, string[] characters, Random random)
    {
        var (utf16, utf8) = (BoundOf(machine, utf8: false), BoundOf(machine, utf8: true));
        Assert.InRange(utf16.PerUnit, 0, 1000);
        var accepted = 0;
        for (var attempt = 0; attempt < 40; attempt++)
        {
            var input = Draw() + Replay.Repeat(Draw(), random.Next(12)) + Draw();

            // U+FFFD loses its last two bytes, which leaves one that is ill-formed.
            byte[] bytes = [.. Encoding.UTF8.GetBytes(input).Where(unit => attempt % 2 == 0 || unit is not (0xBF or 0xBD))];
            var output = Interpreter.Run(machine, input).Output;
            Assert.InRange(output?.Length ?? 0, 0, (utf16.PerUnit * input.Length) + utf16.Constant);
            Assert.InRange(Interpreter.RunUtf8(machine, bytes).Output?.Length ?? 0, 0, (utf8.PerUnit * bytes.Length) + utf8.Constant);
            accepted += output is null ? 0 : 1;
        }

        return accepted;

        string Draw() => string.Concat(random.GetItems(characters, random.Next(4)));
    }
}
