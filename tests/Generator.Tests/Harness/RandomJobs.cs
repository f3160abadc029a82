using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Random definitions over alphabets that lead to every kind of vector test.</summary>
internal static class RandomJobs
{
    private static readonly CodePointSet[] Guards =
    [
        CodePointSet.Of('a'), CodePointSet.Of(','), CodePointSet.Of('\0'),
        CodePointSet.Of('é'), CodePointSet.Of(0xFFFD), CodePointSet.Of(0x1F600),
        CodePointSet.FromCodePoints([',', '"', '\n']), CodePointSet.FromCodePoints(['a', 'A', 'q', 'Q']),
        CodePointSet.Range('0', '9'), CodePointSet.Range('a', 'z'),
        CodePointSet.Range(0xA0, 0xFF), CodePointSet.Range(0xDC00, 0xDFFF), CodePointSet.Range(0x10000, 0x10FFFF),
        CodePointSet.Ascii, UnicodeTables.Word, UnicodeTables.Space,
    ];

    /// <summary>Of either kind, under one of the planner's settings.</summary>
    public static Job Next(Random random)
    {
        var shape = new MachineShape
        {
            Alphabet = MachineShape.AlphabetOf(random.GetItems(Guards, random.Next(1, 4))),
            MaxStates = random.Next(2, 5),
            MaxRegisters = random.Next(2, 4),
            Functions = random.Next(2) == 0,
            Literals = ["a", ",", "1", "<=>", "é", "😀", "\uD83D", "\uDE00", "a longer literal, past one vector"],
        };
        var machine = random.Next(4) switch
        {
            0 => RandomMachines.TwoWay(random, shape),
            1 => WithPlainLoops(RandomMachines.Copyless(random, shape), random),
            _ => (Machine)RandomMachines.Bounded(random, shape),
        };
        var settings = random.Next(2) == 0 ? PlannerSettings.Default : Job.AllSettings[random.Next(Job.AllSettings.Count)];
        return Job.Of(machine) with { Settings = settings };
    }

    // Real definitions mostly skip, copy or collect runs of characters, which uniformly random rules seldom do.
    private static StreamingMachine WithPlainLoops(StreamingMachine machine, Random random)
    {
        return new(machine.Alphabet, machine.Registers, [.. machine.States.Select((state, index) => state with
        {
            OnClass = [.. state.OnClass.Select(transition => random.Next(3) == 0 ? transition : new(SomeText(), Collect(), index))],
        })]);

        Word SomeText() => random.Next(7) switch
        {
            < 2 => Word.Empty,
            2 => Word.Of(new LiteralItem(random.Next(2) == 0 ? "x" : "&x;")),
            3 => Word.Of(new CharacterItem(random.Next(2) == 0 ? CharacterFunction.Upper : CharacterFunction.Percent)),
            _ => Word.Of(CharacterItem.It),
        };

        Substitution Collect() => Substitution.Of(Enumerable.Range(0, machine.Registers.Count).Where(_ => random.Next(4) == 0)
            .Select(register => new Assignment(register, Word.Concat(Word.OfRegister(register), SomeText()))));
    }
}
