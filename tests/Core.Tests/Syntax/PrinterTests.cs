using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Syntax;

public class PrinterTests
{
    private static readonly int[] AwkwardCodePoints =
    [
        0, '\n', '\r', ' ', '"', '\'', '-', ':', '[', '\\', ']', '^', 0x7F, 0x85, 0x301, 0x2019, 0x2028,
        0xD7FF, 0xD800, 0xDBFF, 0xDC00, 0xDFFF, 0xFFFD, 0x1F600, 0x10FFFF,
    ];

    [Fact]
    public void Every_conformance_machine_reads_back_with_the_same_table()
    {
        foreach (var machine in ConformanceMachine.All.Select(known => SstText.MachineOf(known.Source)))
        {
            var reread = SstText.Read(MachinePrinter.Print(machine));
            Assert.Empty(reread.Findings);
            int[] probes = [.. machine.Alphabet.Classes.SelectMany(set => new[] { set.Min, set.Max })];
            Assert.Equal(TableOf(machine, probes), TableOf(reread.Definition!.Machine!, probes));
        }
    }

    [Fact]
    public void Prints_rules_as_a_person_would_write_them() => Assert.Equal(
        """
        sst
        registers Plain, Marked

        state Main {
            '!' { Plain = "(" Marked ")"; Marked = "(" Marked ")" }
            '?' { Marked = Plain }
            any { Plain += it; Marked += upper(it) }
            end { emit Plain } -> accept
        }

        """,
        MachinePrinter.Print(SstText.MachineOf(Repository.Example("Fork"))));

    [Fact]
    public void Mends_names_that_are_reserved_repeated_or_no_identifiers()
    {
        string[] names = ["state", "state_", "", "1", "a b", "a b", "a_b_2", "😀"];
        var machine = new StreamingMachine(
            SstText.MachineOf("state S { }").Alphabet,
            [.. names.Select(name => new Register(name))],
            [.. names.Select((name, i) => new StreamingState(
                name,
                [
                    new(
                        Word.OfRegister(i),
                        Substitution.Of(new Assignment(
                            (i + 1) % names.Length, Word.Of(new LiteralItem("\uD83D"), new LiteralItem("\uDE00")))),
                        (i + 1) % names.Length),
                ],
                null))]);
        Assert.Equal(TableOf(machine, ['a']), TableOf(SstText.MachineOf(MachinePrinter.Print(machine)), ['a']));
    }

    [Theory]
    [InlineData("sst\n\nstate S {\n}\n")]
    [InlineData("twoway\n\nstate S {\n    begin -> reject\n    end -> accept\n}\n")]
    public void Prints_machines_that_reject_everything(string text) => Assert.Equal(text, MachinePrinter.Print(SstText.MachineOf(text)));

    [Theory]
    [InlineData(@"[\w]")]
    [InlineData(@"[^\w\s]")]
    [InlineData(@"[\p{Lu}!]")]
    [InlineData(@"[\w-[_a-f]]")]
    [InlineData(@"[^\n""]")]
    [InlineData(@"[\-0-9\]]")]
    public void Spells_a_set_as_shortly_as_its_author(string spelling) =>
        Assert.Equal(spelling, SourceSpelling.OfSet(CharacterClassParser.Parse(spelling, 0).Set!));

    [Fact]
    public void Any_set_and_any_string_read_back()
    {
        var random = new Random(1);
        CodePointSet[] bases =
            [CodePointSet.Empty, CodePointSet.Empty, CodePointSet.All, UnicodeTables.Word, UnicodeTables.Digit.Complement()];
        for (var round = 0; round < 500; round++)
        {
            var (added, removed) = (random.GetItems(AwkwardCodePoints, random.Next(8)), random.GetItems(AwkwardCodePoints, random.Next(4)));
            var set = bases[random.Next(bases.Length)].Union(CodePointSet.FromCodePoints(added))
                .Except(CodePointSet.FromCodePoints(removed));
            var text = string.Concat(added.Select(CodePoints.ToText));
            var definition = $"state S {{ {SourceSpelling.OfSet(set)}; end {{ emit {SourceSpelling.OfString(text)} }} -> accept }}";
            var machine = (StreamingMachine)SstText.MachineOf(definition);
            var taken = Enumerable.Range(0, machine.Alphabet.Count).Where(index => machine.States[0].OnClass[index] is not null);
            Assert.Equal(set, machine.Alphabet.UnionOf(taken));
            Assert.Equal(text, Interpreter.Run(machine, "").Output);
        }
    }

    // What each state does on each probe, without names and places.
    private static List<object?> TableOf(Machine machine, int[] probes) => machine switch
    {
        StreamingMachine streaming =>
        [
            .. streaming.States.SelectMany(state => probes
                .Select(object? (probe) => state.OnClass[machine.Alphabet.ClassOf(probe)] is { } transition
                    ? transition with { Origin = default }
                    : null)
                .Append(state.AtEnd?.Emit)),
        ],
        _ =>
        [
            .. ((TwoWayMachine)machine).States
                .SelectMany(state => probes.Select(probe => state.OnClass[machine.Alphabet.ClassOf(probe)])
                    .Append(state.AtBegin).Append(state.AtEnd))
                .Select(transition => transition is null ? null : transition with { Origin = default }),
        ],
    };
}
