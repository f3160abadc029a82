namespace TransducerGen.Core.Tests.Analysis;

/// <summary>The place and the words of each finding that the checks make.</summary>
public class FindingTests
{
    private const string Identity = "state S { any { emit it }; end -> accept }";
    private const string Even = "state Even { «'a' -> Odd»; end -> accept }\nstate Odd { 'a' -> Even }";
    private const string Doubles =
        "registers X\nstate A { 'a' { X += X it } -> B }\nstate B { «'b' { X += X } -> C» }\nstate C { end { emit X } -> accept }";

    [Theory]
    [InlineData(
        "«test \"ab\" => \"ac\"»\n" + Identity,
        "\"ab\" fails: expected \"ac\", but the actual result is \"ab\", which differs from offset 1 on.")]
    [InlineData("«test \"\\n\" => reject»\n" + Identity, "\"\\n\" fails: expected reject, but the actual result is \"\\n\".")]
    [InlineData(
        "«test \"ab\" => \"\"»\nstate S { 'a'; end -> accept }",
        "\"ab\" fails: expected \"\", but the actual result is reject, at offset 1 of the input.")]
    [InlineData(
        "«test \"\" => \"\"»\nstate S { 'a' -> T }\nstate T { end -> accept }",
        "\"\" fails: expected \"\", but the actual result is reject, at the end of the input.")]
    [InlineData(
        "rewrite\n«test \"aa\" => \"b\"»\nreplace \"a\" with \"c\"", "\"aa\" fails: expected \"b\", but the actual result is \"cc\".")]
    public void A_test_fails(string text, string message) =>
        Checking.AssertFinding(text, "TGEN005", $"The test of {message} Correct the rules, or the test.");

    [Theory]
    [InlineData(
        "registers Prefix\nstate S { «any { Prefix += it; emit Prefix }»; end -> accept }",
        "Register 'Prefix' reaches the output once more each time the input repeats \"a\", so the output grows polynomially. "
        + "Clear it after it is emitted.")]
    [InlineData(
        "registers X, All\nstate S { '<' -> T }\nstate T { «[0-9] { All += X }»; any { X += it }; end { emit All } -> accept }",
        "Register 'X' is copied into 'All' once more each time the input repeats \"0\" after \"<\", so 'All' grows polynomially. "
        + "Clear 'X' after it is copied.")]
    [InlineData(
        "registers X, Y\nstate S { «'f' { Y = X }»; 'j' { X, Y = X Y, it }; 'e' { emit X }; end -> accept }",
        "Register 'X' is copied into itself at least twice each time the input repeats \"fj\", so it grows exponentially. "
        + "Let only one copy of it come back into 'X'.")]
    public void The_machine_is_unbounded(string text, string message) => Checking.AssertFinding(text, "TGEN010", message);

    [Theory]
    [InlineData(
        "require bounded 3\n" + Doubles,
        "'require bounded 3' fails: the machine is 4-bounded. On the input \"ab\", register 'X' is copied into itself 4 times. "
        + "Make fewer copies, or write 'require bounded 4'.")]
    [InlineData(
        "require bounded 1\nregisters X\nstate S { «' ' { emit X X; X = \"\" }»; any { X += it }; end -> accept }",
        "'require bounded 1' fails: the machine is 2-bounded. On the input \" \", register 'X' reaches the output twice. "
        + "Make fewer copies, or write 'require bounded 2'.")]
    [InlineData(
        "require copyless\nregisters X\nstate S { any { X += it } -> T }\nstate T { «'!' { emit X } -> U» }\nstate U { end -> accept }",
        "'require copyless' fails: the machine is 1-bounded, but on the input \"a!\" this rule uses register 'X' more than once. "
        + "Keeping its value counts as a use: clear it here, or write 'require bounded 1'.")]
    [InlineData(
        "«require bounded 0»\n" + Identity,
        "'require bounded 0' fails: the machine is 1-bounded. No bound is less than 1, so write 'require bounded 1'.")]
    [InlineData(
        "rewrite\n«require bounded 1»\nreplace \"(a)b\" with \"$1$1\"",
        "'require bounded 1' fails: the machine is 2-bounded. On the input \"ab\", some text is copied twice. "
        + "Make fewer copies, or write 'require bounded 2'.")]
    public void A_required_bound_is_passed(string text, string message) => Checking.AssertFinding(text, "TGEN011", message);

    [Theory]
    [InlineData(Even, "\"a\" cycles through the states 'Even' and 'Odd', with period 2.")]
    [InlineData(
        "registers X, Y, Z\nstate S { 'a' { X += it }; «any { X, Y, Z = Y, Z, X }»; end { emit X } -> accept }",
        "\"b\" in state 'S' passes values round the registers 'X', 'Y' and 'Z', with period 3.")]
    [InlineData(
        "twoway\nstate S { any; end left -> A }\nstate A { any left -> B; begin -> F }\nstate B { «any left -> A» }\n"
        + "state F { any; end -> accept }",
        "\"a\" cycles through the states 'B' and 'A' as the head moves left, with period 2.")]
    [InlineData(
        "state A { «'\\uD800' -> B»; end -> accept }\nstate B { '\\uDC00' -> C }\nstate C { '\\uD800' -> D }\nstate D { '\\uDC00' -> A }",
        "\"\\uD800\" \"\\uDC00\" cycles through the states 'A' and 'C', with period 2.")]
    public void The_machine_is_periodic(string text, string fault) =>
        Checking.AssertFinding(
            text,
            "TGEN012",
            $"The machine is not aperiodic: repeating {fault} Break the cycle, or add 'allow periodic' if it is meant to count.");

    [Theory]
    [InlineData("require aperiodic\n" + Even, "\"a\" cycles through the states 'Even' and 'Odd'")]
    [InlineData("allow periodic\nrequire aperiodic\n" + Even, "\"a\" cycles through the states 'Even' and 'Odd'")]
    [InlineData("rewrite\n«require aperiodic»\nreplace \"aa\" with \"b\"", "\"a\" takes the machine of these rules round a cycle")]
    public void Aperiodicity_is_required(string text, string fault) =>
        Checking.AssertFinding(
            text,
            "TGEN013",
            $"'require aperiodic' fails: repeating {fault}, with period 2. Break the cycle, or write 'allow periodic' instead.");

    [Fact]
    public void Aperiodicity_is_undecided()
    {
        const string Rest = " { 'a' -> B; 'b' -> C }\nstate B { 'b' -> C }\nstate C { end -> accept }";
        const string Limit =
            "Searching the transition monoid passes the limit of 3 elements. "
            + "Simplify the definition, or raise the MSBuild property TransducerGenMaxMonoidSize.";
        var limits = new Limits(MaxMonoidSize: 3);
        Checking.AssertFinding(
            "state «A»" + Rest,
            "TGEN014",
            $"It is undecided whether the machine is aperiodic. {Limit} If it does not matter, add 'allow periodic'.",
            limits);
        Checking.AssertFinding("«require aperiodic»\nstate A" + Rest, "TGEN006", $"'require aperiodic' is undecided. {Limit}", limits);
        Assert.Empty(Checking.IdsOf("allow periodic\nstate A" + Rest, limits));
    }

    [Theory]
    [InlineData(
        "state «S» { [a-z]; end -> accept }",
        "the input \"A\" is rejected, because state 'S' has no rule for 'A', or one that rejects. "
        + "Give it a rule that takes that and goes on")]
    [InlineData(
        "state S { '\"' -> T; any; end -> accept }\nstate «T» { any }",
        "the input \"\\\"\" is rejected, because state 'T' has no rule for 'end', or one that rejects. "
        + "Give it a rule such as 'end -> accept'")]
    [InlineData(
        "state «S» { any }",
        "the empty input \"\" is rejected, because state 'S' has no rule for 'end', or one that rejects. "
        + "Give it a rule such as 'end -> accept'")]
    [InlineData(
        "twoway\nstate S { 'x' left -> B; any; end -> accept }\nstate «B» { any -> F }\nstate F { any; end -> accept }",
        "the input \"x\" is rejected, because state 'B' has no rule for 'begin', or one that rejects. "
        + "Give it a rule that takes that and goes on")]
    [InlineData(
        "twoway\nstate S { «'x' stay»; any; end -> accept }",
        "the input \"x\" is rejected, because the machine loops for ever in state 'S'. Change a move or a target in the loop")]
    public void Totality_is_required(string text, string fault) =>
        Checking.AssertFinding(text + "\nrequire total", "TGEN015", $"'require total' fails: {fault}, or remove the requirement.");

    [Theory]
    [InlineData("registers «X»\n" + Identity)]
    [InlineData("registers «X»\nstate S { any { X += it }; end -> accept }")]
    [InlineData("registers «X»\nstate S { 'a' { X += it }; 'b' { emit X } -> reject; end -> accept }")]
    public void A_register_is_unused(string text) =>
        Checking.AssertFinding(text, "TGEN020", "Register 'X' never reaches the output. Emit it, or remove it.");

    [Fact]
    public void A_two_way_machine_loops() => Checking.AssertFinding(
        "twoway\nstate S { 'a' -> T; any; end -> accept }\nstate T { «'b' left -> S»; any; end -> accept }",
        "TGEN021",
        "On the input \"ab\", the machine loops for ever in the states 'S' and 'T', which counts as a rejection. "
        + "Change a move or a target in the loop, or go to 'reject'.");

    [Theory]
    [InlineData("registers X\nstate «S» { any { X += it } }")]
    [InlineData("twoway\nstate «S» { any; end left -> T }\nstate T { any left; end -> accept }")]
    public void Nothing_is_accepted(string text) => Checking.AssertFinding(
        text,
        "TGEN022",
        "No input is accepted: no run from state 'S' comes to 'accept'. Add 'end -> accept' to a state in which the input may end.");
}
