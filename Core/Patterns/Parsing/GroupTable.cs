namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>One pair of capturing parentheses, with the name or the number that was written in it, if any.</summary>
/// <param name="Opening">The text that opens it.</param>
public sealed record GroupDeclaration(string? Name, int? Number, bool IsInLookaround, TextRange Opening);

/// <summary>
/// Numbers a pattern's groups as .NET does: the plain ones from left to right, then the names, in the numbers still free.
/// </summary>
public sealed class GroupTable
{
    private readonly int[] _numberOfCapture;
    private readonly Dictionary<string, int> _numberOfName = [];
    private readonly Dictionary<int, string?> _nameOfNumber = new() { [0] = null };

    public GroupTable(IReadOnlyList<GroupDeclaration> declarations)
    {
        Declarations = declarations;
        _numberOfCapture = new int[declarations.Count];
        var next = 1;
        foreach (var index in Enumerable.Range(0, declarations.Count).OrderBy(index => declarations[index].Name is not null))
        {
            _numberOfCapture[index] = declarations[index] switch
            {
                { Name: { } name } => NumberOf(name) ?? (_numberOfName[name] = NextFree()),
                { Number: { } number } => number,
                _ => next++,
            };
            _nameOfNumber[_numberOfCapture[index]] = declarations[index].Name;
        }

        LastNumber = _nameOfNumber.Keys.Max();

        int NextFree()
        {
            while (Contains(next))
            {
                next++;
            }

            return next;
        }
    }

    /// <summary>By <see cref="CaptureNode.Index"/>.</summary>
    public IReadOnlyList<GroupDeclaration> Declarations { get; }

    public int LastNumber { get; }

    public IEnumerable<string> Names => _numberOfName.Keys;

    /// <summary>In rising order, from 0.</summary>
    public IEnumerable<int> Numbers => _nameOfNumber.Keys.OrderBy(number => number);

    public bool Contains(int number) => _nameOfNumber.ContainsKey(number);

    public int NumberOfCapture(int index) => _numberOfCapture[index];

    public int? NumberOf(string name) => _numberOfName.TryGetValue(name, out var number) ? number : null;

    public string? NameOf(int number) => _nameOfNumber[number];
}
