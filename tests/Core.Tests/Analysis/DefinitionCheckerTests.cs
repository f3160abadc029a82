using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Core.Tests.Analysis;

public class DefinitionCheckerTests
{
    // To know the eighth character from the end, a single pass needs 256 states.
    private static readonly string LooksFarBack = "twoway\nallow periodic\nstate S { any; end left -> B0 }\n"
        + string.Concat(Enumerable.Range(0, 7).Select(n => $"state B{n} {{ any left -> B{n + 1}; begin -> F }}\n"))
        + "state B7 { 'a' | begin -> F; any stay }\nstate F { any; end -> accept }";

    public static TheoryData<string> Examples => [.. Repository.ExampleNames];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_has_no_finding(string name) => Assert.Empty(Checking.Check(Repository.Example(name)).Findings);

    [Theory]
    [InlineData("test \"b\" => reject\ntest \"a\" => \"a\"\nstate S { 'a' { emit it }; end -> accept }")]
    [InlineData("require copyless\nregisters X\nstate S { any { X += it }; end { emit X X } -> accept }")]
    [InlineData("require bounded 9\nregisters X\nstate S { any { emit X X; X = it }; end -> accept }")]
    [InlineData("allow periodic\nstate A { any -> B }\nstate B { any -> A; end -> accept }")]
    [InlineData("registers X, Y\nstate S { ' ' { X, Y = Y, \"\" }; any { Y += it }; end { emit X } -> accept }")]
    [InlineData("registers X, T\nstate S { any { T = X it; X = T; T = \"\" }; end { emit X } -> accept }")]
    [InlineData("twoway\nrequire copyless\nrequire bounded 1\nrequire total\nrequire aperiodic\nstate S { any; end -> accept }")]
    [InlineData(
        "twoway\nallow periodic\nstate S { 'a' -> T; any; end -> accept }\nstate T { 'b' left -> U; any -> S; end -> accept }\n"
        + "state U { 'c' stay; any -> V }\nstate V { any -> S }")]
    [InlineData(
        "require total\nstate S { '\\uD800' -> T; any; end -> accept }\n"
        + "state T { '\\uDC00' -> reject; '\\uD800'; any -> S; end -> accept }")]
    [InlineData(
        "twoway\nrequire total\nstate S { '\\uD800' -> T; any; end -> accept }\n"
        + "state T { '\\uDC00' stay; '\\uD800'; any -> S; end -> accept }")]
    [InlineData("rewrite\nrequire total\nreplace \"(a)(a)\" with \"$2\"")]
    public void Stays_silent(string text) => Assert.Empty(Checking.Check(text).Findings);

    [Fact]
    public void An_unbounded_machine_gets_that_error_alone()
    {
        const string Text =
            "registers X, Y, Unused\nrequire copyless\nrequire total\ntest \"a\" => \"\"\n"
            + "state S { 'a' { X, Y = Y Y, X } }\nstate Lost { any }";
        Assert.Equal(["TGEN010"], Checking.IdsOf(Text));
        Assert.Equal(new() { Copyless = false, Bounded = false }, Checking.Check(Text).Facts);
    }

    [Fact]
    public void Reports_independent_faults_in_the_order_of_the_text_and_each_once() => Assert.Equal(
        ["TGEN020", "TGEN005", "TGEN012", "TGEN015", "TGEN020"],
        Checking.IdsOf(
            "registers X\ntest \"\" => \"a\"\nrequire total\nrequire total\n"
            + "state A { 'a' -> B; end -> accept }\nstate B { 'a' -> A }\nstate Lost { any }"));

    [Fact]
    public void Gives_the_facts()
    {
        Assert.Equal(
            new() { Copyless = false, Bounded = true, Bound = 2, Aperiodic = true, AperiodicityIndex = 2, Total = true },
            Checking.Check(Repository.Example("AutoLink")).Facts);
        Assert.Equal(
            new() { Copyless = true, Bounded = true, Bound = 1, Aperiodic = false, PeriodicWitness = "a", Total = true },
            Checking.Check(Repository.Example("Swap")).Facts);
        Assert.Equal(
            new() { Aperiodic = true, AperiodicityIndex = 2, Total = false, CanLoop = false },
            Checking.Check(Repository.Example("BlocksTwoWay")).Facts);
    }

    [Fact]
    public void A_two_way_search_past_its_limit_is_silent_unless_totality_is_required()
    {
        var limits = new Limits(MaxStates: 50);
        Assert.Equal(["TGEN021"], Checking.IdsOf(LooksFarBack));
        Assert.True(Checking.Check(LooksFarBack, limits) is { Findings.IsEmpty: true, Facts: { Total: null, CanLoop: null } });
        Assert.Equal(["TGEN006"], Checking.IdsOf(LooksFarBack + "\nrequire total", limits));
    }

    [Fact]
    public void A_bound_that_is_too_costly_to_find_is_an_error_only_if_it_is_required()
    {
        // Each state doubles one of three copies, and the last adds them up,
        // so in neither direction does one vector of counts cover another.
        var states = Enumerable.Range(0, 40)
            .Select(n => $"state S{n} {{ 'a' {{ A += A }} -> S{n + 1}; 'b' {{ B += B }} -> S{n + 1}; 'c' {{ C += C }} -> S{n + 1} }}\n");
        var text = $"allow periodic\nregisters A, B, C\nstate First {{ any {{ B, C = A, A }} -> S0 }}\n{string.Concat(states)}"
            + $"state S40 {{ any {{ emit A B C }} -> Last }}\nstate Last {{ end -> accept }}\n";
        var limits = new Limits(MaxStates: 10);
        Assert.True(Checking.Check(text, limits) is { Findings.IsEmpty: true, Facts: { Bounded: true, Bound: null } });
        Assert.Equal(["TGEN006"], Checking.IdsOf(text + "require bounded 2000000000", limits));
        Assert.Contains(
            "the machine's bound is at least", Assert.Single(Checking.Check(text + "require bounded 2", limits).Findings).Message);
    }

    [Fact]
    public void A_test_with_an_enormous_output_passes_a_limit()
    {
        var states = Enumerable.Range(0, 50).Select(n => $"state S{n} {{ any {{ X += X it }} -> S{n + 1} }}\n");
        var text = $"registers X\ntest \"{new('a', 50)}\" => \"\"\n{string.Concat(states)}state S50 {{ end {{ emit X }} -> accept }}";
        Assert.Equal(["TGEN006"], Checking.IdsOf(text));
    }

    [Fact]
    public void A_long_test_shows_where_it_differs()
    {
        var padding = new string('.', 10_000);
        var text = $"test \"{padding}a{padding}\" => \"{padding}b{padding}\"\nstate S {{ any {{ emit it }}; end -> accept }}";
        var finding = Assert.Single(Checking.Check(text).Findings);
        Assert.Matches(@"expected \.+""\.+b\.+"".* is \.+""\.+a\.+"".*offset 10000", finding.Message);
        Assert.InRange(finding.Message.Length, 0, 600);
    }

    [Fact]
    public void Machines_of_200_states_and_20_registers_get_an_answer()
    {
        Assert.True(Checking.Check(LargeDefinitions.Copyless(200, 20)) is { HasErrors: false, Facts.Bound: 1 });
        var result = Checking.Check("require bounded 2\n" + LargeDefinitions.CopyingBounded(200, 20));
        Assert.True(result is { HasErrors: false, Facts.Bound: 2 });
        Assert.Equal(["TGEN010"], Checking.IdsOf(LargeDefinitions.Unbounded(200, 20)));
    }

    [Fact]
    public void Machines_of_2000_states_and_256_registers_get_an_answer()
    {
        Assert.Equal(
            ["TGEN010"], Checking.IdsOf(LargeDefinitions.Copyless(2000, 256).Replace("state S999 {", "state S999 { 'z' { R1 += R0 }")));
        Assert.True(Checking.Check(LargeDefinitions.CopyingBounded(2000, 256)) is { HasErrors: false, Facts.Bounded: true });
    }

    [Fact]
    public void A_huge_monoid_is_left_undecided() => Assert.Equal(["TGEN014"], Checking.IdsOf(LargeDefinitions.HugeMonoid(200, 20)));

    [Fact]
    public void Can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => DefinitionChecker.Check(new SstSource(Repository.Example("Swap")), Limits.Default, new(canceled: true)));
}
