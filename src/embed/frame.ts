// The script of embed.html, which shows the link in its own address as one example.
import { defineFromSite } from './hosted.ts';

defineFromSite(new URL('.', location.href), { framed: true });

const example = document.createElement('ppl-example');
const showLink = (): void => example.setAttribute('link', location.hash || '#');
const theme = new URLSearchParams(location.search).get('theme');
if (theme) example.setAttribute('theme', theme);
showLink();
addEventListener('hashchange', showLink);
document.querySelector('main')?.append(example);
