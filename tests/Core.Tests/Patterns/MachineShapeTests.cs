using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

/// <summary>The speed and the memory of generated code rest on these.</summary>
public class MachineShapeTests
{
    private static Budget NewBudget => new("Testing", Limits.Default, TestContext.Current.CancellationToken);

    [Theory]
    [InlineData(@"\s+", " ", 2, "")]
    [InlineData("&", "&amp;", 1, "")]
    [InlineData(@"(\w+)", "[$1]", 2, "Group1")]
    [InlineData("(a)(?<year>b+)", "<${year}>", 3, "Pending1 Year")]
    [InlineData("<[^>]*>", "", 2, "Pending1")]
    [InlineData("[a-f]{32,}x", "", 33, "Pending1")]
    [InlineData("cart|dog|card|care", "<$&>", 6, "Match Pending1")]
    [InlineData("a{1000}", "", 1_000, "Pending1")]
    public void Only_the_states_and_registers_that_matter_are_kept(string pattern, string replacement, int states, string registers)
    {
        var machine = MachineOf(Rule(pattern, replacement));
        Assert.Equal(states, machine.StateCount);
        Assert.Equal(registers, string.Join(" ", machine.Registers.Select(register => register.Name).Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData(@"(\w+)", "a", 'a')]
    [InlineData(@"(\w+)@(\w+)", "a", 'a')]
    [InlineData(@"(\w+)(\.\w+)*", "a.b", 'a')]
    [InlineData("\"(.*?)\"", "\"", 'a')]
    [InlineData(@"\s+$", " ", ' ')]
    public void A_steady_loop_only_appends(string pattern, string prefix, char repeated)
    {
        var machine = MachineOf(Rule(pattern, "<$1$2>"));
        var state = prefix.Aggregate(0, (from, c) => On(from, c).Target);
        var loop = On(state, repeated);

        Assert.Equal(state, loop.Target);
        Assert.True(loop.Emit.IsEmpty);
        Assert.NotEmpty(loop.Update.Assignments);
        Assert.All(
            loop.Update.Assignments,
            assignment => Assert.Equal(Word.Of(new RegisterItem(assignment.Register), CharacterItem.It), assignment.Value));

        StreamingTransition On(int from, char c) => machine.States[from].OnClass[machine.Alphabet.ClassOf(c)]!;
    }

    [Theory]
    [InlineData("aab", "a", 2)]
    [InlineData("[0-9]{4}-", "1", 4)]
    [InlineData("a(?=aab)", "a", 3)]
    [InlineData("a{2,}", "a", 1)]
    [InlineData("a+b?", "a", 0)]
    public void A_run_of_near_misses_holds_little_text(string pattern, string repeated, int most)
    {
        var held = new List<int>();
        Interpreter.Run(
            MachineOf(Rule(pattern, "")),
            string.Concat(Enumerable.Repeat(repeated, 100)),
            NewBudget,
            step => held.Add(step.Registers.Sum(text => text.Length)));
        Assert.InRange(held.Max(), most, most * 2);
    }

    [Theory]
    [InlineData("x", 1)]
    [InlineData("$1", 1)]
    [InlineData("$1$1$1", 3)]
    public void A_group_used_k_times_makes_the_machine_k_bounded(string replacement, int bound) =>
        Assert.Equal(bound, Boundedness.FindLeastBound(MachineOf(Rule(@"(\w+)@\w+", replacement)), NewBudget).Exactly);

    [Fact]
    public void States_are_named_for_what_came_before() => Assert.Equal(
        ["AfterHyphen", "Idle", "IdleAfterNotWordPartOrLineFeed", "IdleAfterWordPart"],
        MachineOf(Rule(@"(?m)\b-x|^#", "")).States.Select(state => state.Name).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("[0-9]{4}-x", "After4AsciiDigitHyphen")]
    [InlineData("(?i)hello!", "After_hello")]
    public void A_state_inside_a_match_is_named_for_the_text_so_far(string pattern, string name) =>
        Assert.Contains(name, MachineOf(Rule(pattern, "")).States.Select(state => state.Name));

    [Fact]
    public void Any_group_names_give_a_machine_that_can_be_printed_and_read_again()
    {
        var machine = MachineOf(Rule(
            "(?<emit>a+)(?<Pending1>b+)(?<idle>c+)(?<_>d+)(?<é\u200D>e+)(?<matching1>f+)g",
            "${matching1}${é\u200D}${_}${idle}${Pending1}${emit}"));
        Assert.Equal("fedcbaa abc", Interpreter.Run(SstText.MachineOf(MachinePrinter.Print(machine)), "aabcdefg abc").Output);
    }

    [Fact]
    public void Everyday_patterns_give_small_bounded_machines() => Assert.All(EverydayPatterns.All, everyday =>
    {
        var machine = MachineOf(Rule(everyday.Pattern, everyday.Replacement, everyday.Options));
        Assert.InRange(machine.StateCount, 1, 70);
        Assert.Null(Boundedness.FindGrowth(machine, NewBudget));
    });
}
