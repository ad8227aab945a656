using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Formats;
using Portal.Formats.Tables;

namespace Portal.Application.Files;

/// <summary>Files in the clean layouts, which upload back unchanged.</summary>
[UseCase]
public sealed class Downloads(StandingItems standing, Registrar registrar)
{
    /// <summary>What stands, with a blank row for each missing hour: of one key, or of every key that the QSE has or could have.</summary>
    public async Task<Download> Template(Actor actor, Product product, QseCode qse, OperatingDay day, ItemKey? key = null, FileFormat format = FileFormat.Csv)
    {
        var owner = product.Audience == Audience.PostedToAll ? QseCode.None : qse;
        IReadOnlyList<Item> items = key is { } one ? [await standing.Find(actor, new ItemId(product, owner, one, day))] : await EveryKey(actor, product, owner, day);
        string[] name = [product.Code, $"{owner}", $"{key}", $"{day}"];
        return await Download.Of(string.Join('-', name.Where(part => part.Length > 0)), format, CleanSheets.Template(product, items));
    }

    /// <summary>The registry, as far as the actor may see it.</summary>
    public async Task<Download> Registry(Actor actor, FileFormat format = FileFormat.Csv) => await Download.Of("registry", format, CleanSheets.Of(await registrar.Read(actor)));

    private async Task<IReadOnlyList<Item>> EveryKey(Actor actor, Product product, QseCode owner, OperatingDay day)
    {
        var items = await standing.All(actor, product, owner, day);
        var possible = product.IsPerResource ? (await registrar.Read(actor)).FleetOf(owner).Where(product.Suits).SelectMany(product.KeysOf) : [];
        return
        [
            .. items.UnionBy(possible.Select(Blank), item => item.Id.Key)
                .OrderBy(item => $"{item.Id.Key}", StringComparer.Ordinal)
                .DefaultIfEmpty(Blank(ItemKey.None)),
        ];

        Item Blank(ItemKey key) => new(new ItemId(product, owner, key, day), []);
    }
}
