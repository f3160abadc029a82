using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Tests.Syntax;

public class LanguageTests
{
    [Theory]
    [InlineData("""
        "\'\"\\\0\a\b\e\f\n\r\t\v"
        """, "'\"\\\0\a\b\e\f\n\r\t\v")]
    [InlineData(@"""\x41 \x00E9g\u00E9\U0001F600""", "A égé😀")]
    [InlineData(@"'\U0001F600' '😀' '\uD83D\uDE00' '""'", "😀😀😀\"")]
    [InlineData("@\"a\\d\"\"b\"", "a\\d\"b")]
    [InlineData("\"\"\"a\\n\"b\"\" \"\"\"", "a\\n\"b\"\" ")]
    [InlineData("\"// # ; }\" \"\"", "// # ; }")]
    public void Literals_are_those_of_CSharp(string literal, string value) =>
        Assert.Equal(value, Run($"state S {{ end {{ emit {literal} }} -> accept }}", ""));

    [Theory]
    [InlineData("X = 'a'; Y = X 'b'; X += Y; emit X", "aab")]
    [InlineData("X, Y = 'a', 'b'; X, Y = Y, X; emit X Y", "ba")]
    [InlineData("X = 'a'; emit X; X = 'b'; emit X", "ab")]
    [InlineData("X = 'a'; Y = X; X += X; emit Y X", "aaa")]
    public void Statements_run_in_order(string statements, string output)
    {
        Assert.Equal(output, Run($"registers X, Y; state S {{ any {{ {statements} }}; end -> accept }}", "x"));
        Assert.Equal(output, Run($"registers X, Y; state S {{ end {{ {statements} }} -> accept }}", ""));
    }

    [Theory]
    [InlineData(
        "state S { word { Größe += it }; end { emit Größe } -> accept }; let word = letter | '_'; let letter = [a-z]; registers Größe")]
    [InlineData("registers S; let S = any; state S { S { S += it } -> S; end { emit S } -> accept }")]
    [InlineData("sst state @state { any { emit it } -> @state; end -> accept } state class { }")]
    [InlineData("twoway\nstate S { begin stay -> T } state T { begin right; any { emit it }; end left -> accept }")]
    public void Declarations_come_in_any_order_under_any_identifier(string definition) => Assert.Equal("a_b", Run(definition, "a_b"));

    [Fact]
    public void Directives_are_kept_with_their_places()
    {
        var definition = SstText.Read("require bounded 3\nallow periodic\ntest \"a\" => reject\nstate S { }").Definition!;
        Assert.Equal([new Requirement(RequirementKind.Bounded, 3, new(0, 17))], definition.Requirements.ToList());
        Assert.Equal([new TestCase("a", null, new(33, 18))], definition.Tests.ToList());
        Assert.Equal((true, new TextRange(58, 1)), (definition.AllowsPeriodic, definition.Origin));
    }

    [Fact]
    public void An_explicit_rule_for_begin_replaces_the_implied_move() =>
        Assert.Null(Run("twoway; state S { begin -> reject; end -> accept }", ""));

    private static string? Run(string definition, string input) => Interpreter.Run(SstText.MachineOf(definition), input).Output;
}
