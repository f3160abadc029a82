using System.CommandLine;

namespace TransducerGen.Cli;

/// <summary>Options whose value is one of a few words.</summary>
internal static class Choice
{
    /// <summary>Case and hyphens do not matter, so <c>two-way</c> and the attribute's <c>TwoWay</c> both choose <c>twoway</c>.</summary>
    public static Option<T> Option<T>(string name, string description, params (string Word, T Value)[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices.Select(choice => choice.Word)),
        CustomParser = result =>
        {
            var written = result.Tokens[0].Value;
            var chosen = Array.Find(choices, choice => Bare(choice.Word) == Bare(written));
            if (chosen.Word is null)
            {
                result.AddError($"{name} takes one of {string.Join(", ", choices.Select(choice => choice.Word))}, not '{written}'.");
            }

            return chosen.Value;
        },
    };

    public static string NameOf(Enum value) => value.ToString().ToLowerInvariant();

    private static string Bare(string word) => word.Replace("-", "").ToUpperInvariant();
}
