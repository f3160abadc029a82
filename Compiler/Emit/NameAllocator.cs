namespace TransducerGen.Compiler.Emit;

/// <summary>Hands out distinct C# identifiers that stay as close to the user's names as they can.</summary>
internal sealed class NameAllocator
{
    // Metadata allows about a thousand bytes for a name.
    private const int MaxLength = 100;

    private readonly HashSet<string> _taken = [];

    public string Take(string wanted)
    {
        // Letters and digits only: C# ignores formatting characters when it compares names.
        var stem = string.Concat(wanted.Where(unit => unit == '_' || char.IsLetterOrDigit(unit)).Take(MaxLength));
        stem = stem.Length > 0 && !char.IsDigit(stem[0]) ? stem : "_" + stem;
        var name = stem;
        for (var copy = 2; !_taken.Add(name); copy++)
        {
            name = $"{stem}_{copy}";
        }

        // Every keyword of C#, present or future, is spelt with these characters alone.
        return name.All(unit => unit is '_' or (>= 'a' and <= 'z')) ? "@" + name : name;
    }
}
