import { Store } from '../../ui/store.ts';
import { linkTo, type Route, routeOf, type Section } from './routes.ts';

/** Which page of the course or the reference is open. The address decides, so links and Back work. */
class Guide extends Store<{ readonly route?: Route }> {
  readonly #lastPages: Partial<Record<Section, string>> = {};

  constructor() {
    super({});
    this.#follow();
    addEventListener('hashchange', () => this.#follow());
  }

  /** Opens a section where it was left, or closes it. */
  toggle(section: Section): void {
    if (this.state.route?.section === section) this.close();
    else location.hash = linkTo(section, this.#lastPages[section]);
  }

  close(): void {
    if (routeOf(location.hash)) history.pushState(null, '', location.pathname + location.search);
    this.#follow();
  }

  #follow(): void {
    const route = routeOf(location.hash);
    if (route) this.#lastPages[route.section] = route.page;
    this.update({ route });
  }
}

export const guide = new Guide();
